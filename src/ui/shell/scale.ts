import { useAppearance } from '../store/appearance.ts'
import { useFocus } from '../store/focus.ts'
import { useLayout } from '../store/layout.ts'

/** Sizes in unscaled pixels. On a projector of 1280 × 720 the hall's scale is 1.35, which makes 12 px type 16. */
const HALL = { width: 940, height: 530 }
const ENLARGED_PANEL = { width: 1040, height: 600 }
const PAGE = { width: 1440, height: 740 }
/** The whole page grows only a little, so that the browser's own zoom keeps its effect. */
const LARGEST_PAGE_SCALE = 1.25
/** A narrow projector, as of 1024 × 768, has height to spare and may have rows that wrap. */
const NARROW_HALL = { width: 850, height: 620 }

/** Enlarges type and lines with the window, and more while presenting or while one panel fills the view. */
export function fitScale(): void {
  const within = ({ width, height }: typeof HALL): number =>
    Math.min(innerWidth / width, innerHeight / height)
  const fitting =
    useLayout.getState().mode === 'present'
      ? Math.max(within(HALL), within(NARROW_HALL))
      : useFocus.getState().enlarged
        ? within(ENLARGED_PANEL)
        : Math.min(within(PAGE), LARGEST_PAGE_SCALE)
  const scale = Math.max(1, Math.round(fitting * 20) / 20)
  if (scale !== useAppearance.getState().scale) useAppearance.setState({ scale })
}
