import { useAppearance } from '../store/appearance.ts'
import { useLayout } from '../store/layout.ts'

/** The smallest screen, in unscaled pixels, on which the four main panels fit. */
const STAGE = { width: 900, height: 540, largestScale: Infinity }
/** The whole page grows only a little, so that the browser's own zoom keeps its effect. */
const PAGE = { width: 1440, height: 740, largestScale: 1.25 }

/** Enlarges type and lines with the window, and more while presenting. */
export function keepScaleFitting(): void {
  const fit = (): void => {
    const { width, height, largestScale } = useLayout.getState().mode === 'present' ? STAGE : PAGE
    const fitting = Math.min(innerWidth / width, innerHeight / height, largestScale)
    const scale = Math.max(1, Math.round(fitting * 20) / 20)
    if (scale !== useAppearance.getState().scale) useAppearance.setState({ scale })
  }
  fit()
  addEventListener('resize', fit)
  useLayout.subscribe((now, before) => now.mode !== before.mode && fit())
}
