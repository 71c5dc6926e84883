import { useAppearance } from '../store/appearance.ts'
import { useLayout } from '../store/layout.ts'
import { useDocument } from '../store/document.ts'
import { hasPaths } from '../../scenario/flow-kinds.ts'

/** The smallest screen, in unscaled pixels, on which the four main panels fit. */
const STAGE = { width: 1040, height: 600, largestScale: Infinity }
/** Each path beyond the second needs a lane of its own, and a strip. */
const STAGE_HEIGHT_FOR_A_PATH = 45
/** The whole page grows only a little, so that the browser's own zoom keeps its effect. */
const PAGE = { width: 1440, height: 740, largestScale: 1.25 }

/** Enlarges type and lines with the window, and more while presenting. */
export function fitScale(): void {
  const paths = useDocument.getState().scenario.flows.map((flow) => (hasPaths(flow) ? flow.paths.length : 0))
  const stage = { ...STAGE, height: STAGE.height + STAGE_HEIGHT_FOR_A_PATH * (Math.max(2, ...paths) - 2) }
  const { width, height, largestScale } = useLayout.getState().mode === 'present' ? stage : PAGE
  const fitting = Math.min(innerWidth / width, innerHeight / height, largestScale)
  const scale = Math.max(1, Math.round(fitting * 20) / 20)
  if (scale !== useAppearance.getState().scale) useAppearance.setState({ scale })
}
