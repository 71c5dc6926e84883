import type { MouseEvent } from 'react'

/**
 * For a click on a `summary`: scrolls what it unfolds into view. Contents that load on demand come later, so this
 * follows their size until the user does something else.
 */
export function revealUnfolded({ currentTarget }: MouseEvent<HTMLElement>): void {
  const details = currentTarget.closest('details')
  if (!details || details.open) return
  const observer = new ResizeObserver(() => details.scrollIntoView({ block: 'nearest' }))
  const listening = new AbortController()
  const stop = (): void => {
    observer.disconnect()
    listening.abort()
  }
  observer.observe(details)
  for (const type of ['pointerdown', 'keydown', 'wheel'])
    addEventListener(type, stop, { capture: true, passive: true, signal: listening.signal })
}
