import { useAppearance } from '../store/appearance.ts'
import { useLayout } from '../store/layout.ts'

/** The smallest screen, in unscaled pixels, on which the four main panels fit. */
const STAGE = { width: 900, height: 540 }

function fitStage(): void {
  const fitting = Math.min(innerWidth / STAGE.width, innerHeight / STAGE.height)
  useAppearance.setState({ scale: Math.max(1, Math.round(fitting * 20) / 20) })
}

function leaveWithFullScreen(): void {
  if (!document.fullscreenElement) setPresenting(false)
}

export function setPresenting(presenting: boolean): void {
  useLayout.setState({ mode: presenting ? 'present' : 'page' })
  if (presenting) {
    fitStage()
    addEventListener('resize', fitStage)
    document.addEventListener('fullscreenchange', leaveWithFullScreen)
    // Where full screen is refused, the large type is still worth having.
    document.documentElement.requestFullscreen?.().catch(() => undefined)
  } else {
    removeEventListener('resize', fitStage)
    document.removeEventListener('fullscreenchange', leaveWithFullScreen)
    useAppearance.setState({ scale: 1 })
    if (document.fullscreenElement) void document.exitFullscreen()
  }
}
