import { useLayout } from '../store/layout.ts'

function leaveWithFullScreen(): void {
  if (!document.fullscreenElement) setPresenting(false)
}

export function setPresenting(presenting: boolean): void {
  useLayout.setState({ mode: presenting ? 'present' : 'page' })
  if (presenting) {
    document.addEventListener('fullscreenchange', leaveWithFullScreen)
    // Where full screen is refused, the large type is still worth having.
    document.documentElement.requestFullscreen?.().catch(() => undefined)
  } else {
    document.removeEventListener('fullscreenchange', leaveWithFullScreen)

    if (document.fullscreenElement) void document.exitFullscreen()
  }
}
