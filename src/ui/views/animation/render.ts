import { PALETTES } from '../../kit/styles/palette.ts'
import type { Followed } from '../../store/followed.ts'
import type { StartEncoder } from './encoder.ts'
import { filmOf } from './film.ts'
import { frameCount, type Plan } from './plan.ts'

const ENCODERS = {
  gif: async (): Promise<StartEncoder> => (await import('./gif.ts')).startGif,
  mp4: async (): Promise<StartEncoder> => (await import('./mp4.ts')).startMp4,
}
export type Format = keyof typeof ENCODERS

/** Lets the page handle input and paint. A timer would do so too, but crawls in a tab that is out of sight. */
function letPageRun(): Promise<void> {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close())
    port2.postMessage(null)
  })
}

/** Paints and encodes one frame after another. Throws the signal's reason once it is aborted. */
export async function renderAnimation(
  followed: Followed,
  plan: Plan,
  format: Format,
  signal: AbortSignal,
  onFrames: (done: number) => void,
): Promise<Blob> {
  const [{ context, paint }, start] = await Promise.all([filmOf(followed, plan), ENCODERS[format]()])
  const { width, height } = context.canvas
  const encoder = await start({ width, height }, PALETTES[plan.theme])
  try {
    for (let frame = 0; frame < frameCount(plan); frame++) {
      await paint(frame)
      await encoder.add(context.getImageData(0, 0, width, height))
      await letPageRun()
      signal.throwIfAborted()
      onFrames(frame + 1)
    }
    const file = await encoder.finish()
    signal.throwIfAborted()
    return file
  } finally {
    encoder.close?.()
  }
}
