import { type RefObject, useEffect, useState } from 'react'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { View } from './tools.ts'

/** The first picture does not need d3's gestures, so they load after it, or when a pointer comes. */
const LOAD_AFTER_MS = 1500

/** Gives the line that is being pulled. The sheet has `data-gestures` once they work. */
export function useGestures(
  sheet: RefObject<HTMLDivElement | null>,
  view: RefObject<View>,
): [Point, Point] | undefined {
  const [pulled, setPulled] = useState<[Point, Point]>()
  useEffect(() => {
    const element = sheet.current as HTMLDivElement
    const mounted = new AbortController()
    const { signal } = mounted
    const load = async (): Promise<void> => {
      // If that fails, the next pointer tries again.
      const gestures = await import('./gestures.ts').catch(() => undefined)
      if (!gestures || signal.aborted || 'gestures' in element.dataset) return
      const detach = gestures.attachGestures(element, view, setPulled)
      element.dataset.gestures = ''
      signal.addEventListener('abort', () => {
        detach()
        delete element.dataset.gestures
      })
    }
    const timer = setTimeout(load, LOAD_AFTER_MS)
    element.addEventListener('pointerenter', load, { signal })
    return () => {
      clearTimeout(timer)
      mounted.abort()
    }
  }, [sheet, view])
  return pulled
}
