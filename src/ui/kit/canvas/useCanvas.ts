import { type RefObject, useLayoutEffect, useRef, useState, useSyncExternalStore } from 'react'
import { useAppearance } from '../../store/appearance.ts'
import { onPlayheadMove, usePlayback } from '../../store/playback.ts'
import { forgetFont } from './pen.ts'
import type { Surface } from './surface.ts'

export interface Size {
  width: number
  height: number
}

/** About 300 dots to the inch. */
const PAPER_PIXEL_RATIO = 3

const measurers = new Set<() => void>()

/** Brings every `useSize` up to date at once. A page that is about to be printed gets no word of resizing. */
export function measureNow(): void {
  for (const measure of measurers) measure()
}

/** An element's size in CSS pixels; 0 × 0 until it is laid out. */
export function useSize<T extends Element>(): [RefObject<T | null>, Size] {
  const ref = useRef<T>(null)
  const [size, setSize] = useState<Size>({ width: 0, height: 0 })
  useLayoutEffect(() => {
    const element = ref.current
    if (!element) return
    const take = ({ width, height }: Size): void =>
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }))
    const measure = (): void => take({ width: element.clientWidth, height: element.clientHeight })
    const observer = new ResizeObserver(([{ contentRect }]) => take(contentRect))
    observer.observe(element)
    measurers.add(measure)
    return () => {
      observer.disconnect()
      measurers.delete(measure)
    }
  }, [])
  return [ref, size]
}

/** Zooming, or moving to another screen, changes the ratio. A query matches one ratio only, so each needs its own. */
function onPixelRatioChange(listener: () => void): () => void {
  const listening = new AbortController()
  const watch = (): void =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
      'change',
      () => {
        watch()
        listener()
      },
      { once: true, signal: listening.signal },
    )
  watch()
  return () => listening.abort()
}

/** Draws on a cleared canvas, in CSS pixels. */
export type Painter = (context: Surface, playheadSeconds: number) => void

/** What each canvas was last painted with, so that it can be painted again into a file. */
export const painters = new WeakMap<HTMLCanvasElement, Painter>()

/**
 * Paints a canvas whenever `paint` changes, so memoise it. A moving layer is also painted at each move of the
 * playhead, without a React render.
 */
export function useCanvas(
  { width, height }: Size,
  layer: 'still' | 'moving',
  paint: Painter,
): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null)
  const screenRatio = useSyncExternalStore(onPixelRatioChange, () => devicePixelRatio)
  const isOnPaper = useAppearance((appearance) => appearance.isOnPaper)
  const ratio = isOnPaper ? PAPER_PIXEL_RATIO : screenRatio
  const [failure, setFailure] = useState<{ cause: unknown }>()
  // Thrown here so that the panel's error boundary catches what a frame threw.
  if (failure) throw failure.cause
  useLayoutEffect(() => {
    const canvas = ref.current
    const context = canvas?.getContext('2d')
    if (!canvas || !context || width < 1 || height < 1) return
    if (canvas.width !== Math.round(width * ratio)) canvas.width = Math.round(width * ratio)
    if (canvas.height !== Math.round(height * ratio)) canvas.height = Math.round(height * ratio)
    painters.set(canvas, paint)
    const repaint = (seconds: number): void => {
      context.setTransform(ratio, 0, 0, ratio, 0, 0)
      context.clearRect(0, 0, width, height)
      context.save()
      try {
        paint(context, seconds)
      } catch (cause) {
        setFailure({ cause })
      }
      context.restore()
      forgetFont(context)
      // Chromium would print the strokes and not the pixels, and with them whatever was cleared as white.
      if (isOnPaper) context.putImageData(context.getImageData(0, 0, canvas.width, canvas.height), 0, 0)
    }
    repaint(usePlayback.getState().seconds)
    const withNewFont = (): void => repaint(usePlayback.getState().seconds)
    document.fonts.addEventListener('loadingdone', withNewFont)
    const unsubscribe = layer === 'moving' ? onPlayheadMove(repaint) : undefined
    return () => {
      unsubscribe?.()
      document.fonts.removeEventListener('loadingdone', withNewFont)
    }
  }, [width, height, ratio, isOnPaper, layer, paint])
  return ref
}
