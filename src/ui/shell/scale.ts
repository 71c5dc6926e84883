import { useAppearance } from '../store/appearance.ts'
import { useFocus } from '../store/focus.ts'
import { useLayout } from '../store/layout.ts'
import { useDocument } from '../store/document.ts'
import { hasPaths } from '../../scenario/flow-kinds.ts'

/** Screens in unscaled pixels: one on which the four main panels have room, and the smallest on which they fit. */
const STAGE = { width: 1040, height: 600 }
const TIGHT_STAGE = { width: 900, height: 540 }
/** Those that Compare needs, and Watch with its side panels. */
const COMPARE_STAGE = { width: 1040, height: 600 }
const WIDE_STAGE = { width: 1200, height: 660 }
/** On a small projector, the panels give up their room until the type is this large. */
const READABLE_SCALE = 1.3
/** Each path beyond the second needs a lane of its own, and a strip. */
const STAGE_HEIGHT_FOR_A_PATH = 45
/** The whole page grows only a little, so that the browser's own zoom keeps its effect. */
const PAGE = { width: 1440, height: 740, largestScale: 1.25 }

/** The screen that a fuller stage than the usual one needs. */
function fullerStage(): typeof STAGE | undefined {
  const { view } = useDocument.getState()
  const hasSide = useLayout
    .getState()
    .panels.present.some((name) => name === 'controls' || name === 'explain')
  if (useFocus.getState().enlarged) return undefined
  return view === 'compare' ? COMPARE_STAGE : view === 'watch' && hasSide ? WIDE_STAGE : undefined
}

/** Enlarges type and lines with the window, and more while presenting or while one panel fills the view. */
export function fitScale(): void {
  const paths = useDocument.getState().scenario.flows.map((flow) => (hasPaths(flow) ? flow.paths.length : 0))
  const lanesPx = STAGE_HEIGHT_FOR_A_PATH * (Math.max(2, ...paths) - 2)
  const within = ({ width, height }: typeof STAGE, morePx = 0): number =>
    Math.min(innerWidth / width, innerHeight / (height + morePx))
  const fuller = fullerStage()
  const presenting = fuller
    ? within(fuller, lanesPx)
    : Math.max(within(STAGE, lanesPx), Math.min(READABLE_SCALE, within(TIGHT_STAGE, lanesPx)))
  const fitting =
    useLayout.getState().mode === 'present'
      ? presenting
      : useFocus.getState().enlarged
        ? within(STAGE, lanesPx)
        : Math.min(within(PAGE), PAGE.largestScale)
  const scale = Math.max(1, Math.round(fitting * 20) / 20)
  if (scale !== useAppearance.getState().scale) useAppearance.setState({ scale })
}
