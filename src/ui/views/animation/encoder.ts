import type { Size } from '../../kit/canvas/useCanvas.ts'
import type { Palette } from '../../kit/styles/palette.ts'

/** Takes frames in order, and gives the file. */
export interface Encoder {
  add(frame: ImageData): Promise<void> | void
  finish(): Promise<Blob> | Blob
  /** Frees what it holds, finished or not. */
  close?(): void
}

export type StartEncoder = (size: Size, palette: Palette) => Promise<Encoder> | Encoder

/** H.264 at level 4, which holds 1920 × 1080: the High profile, or else the Baseline. Slide programs play no other kind of MP4 reliably. */
const CODECS = ['avc1.640028', 'avc1.42e028']

/** Undefined where the browser cannot write such a video. */
export async function videoConfigFor({ width, height }: Size): Promise<VideoEncoderConfig | undefined> {
  if (typeof VideoEncoder === 'undefined') return undefined
  for (const codec of CODECS) {
    const config = { codec, width, height }
    const answer = await VideoEncoder.isConfigSupported(config).catch(() => undefined)
    if (answer?.supported) return config
  }
  return undefined
}
