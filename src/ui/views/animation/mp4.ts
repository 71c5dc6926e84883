import { BufferTarget, EncodedPacket, EncodedVideoPacketSource, Mp4OutputFormat, Output } from 'mediabunny'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { type Encoder, videoConfigFor } from './encoder.ts'
import { FRAMES_PER_SECOND } from './plan.ts'

/** Enough to keep small type sharp. */
const BITS_PER_PIXEL = 0.12
const FRAMES_PER_KEY_FRAME = 2 * FRAMES_PER_SECOND
const FRAME_MICROSECONDS = 1e6 / FRAMES_PER_SECOND
/** Frames that wait for the encoder take megabytes each. */
const MOST_WAITING = 4
const WAIT_MS = 5

/** That of HD video. Left to itself a browser writes full-range video, which some players wash out. */
const COLOUR_SPACE: VideoColorSpaceInit = {
  primaries: 'bt709',
  transfer: 'bt709',
  matrix: 'bt709',
  fullRange: false,
}
/** ITU-R BT.709: what red, green and blue add to the brightness. */
const [RED, GREEN, BLUE] = [0.2126, 0.7152, 0.0722]

/** A frame's brightness from 16 to 235, and then its two colour differences from 16 to 240, one for each 2 × 2 pixels. */
export function videoPlanesOf({
  data,
  width,
  height,
}: Pick<ImageData, 'data' | 'width' | 'height'>): Uint8ClampedArray {
  const pixels = width * height
  const planes = new Uint8ClampedArray(1.5 * pixels)
  for (let block = 0; block < pixels / 4; block++) {
    const corner = 4 * block - ((2 * block) % width)
    let blueness = 0
    let redness = 0
    for (let part = 0; part < 4; part++) {
      const pixel = corner + (part & 1) + (part >> 1) * width
      const brightness = RED * data[4 * pixel] + GREEN * data[4 * pixel + 1] + BLUE * data[4 * pixel + 2]
      planes[pixel] = 16 + (219 / 255) * brightness
      blueness += (data[4 * pixel + 2] - brightness) / 4
      redness += (data[4 * pixel] - brightness) / 4
    }
    planes[pixels + block] = 128 + ((112 / 255) * blueness) / (1 - BLUE)
    planes[1.25 * pixels + block] = 128 + ((112 / 255) * redness) / (1 - RED)
  }
  return planes
}

/** The browser compresses the frames, and Mediabunny puts them in a file. */
export async function startMp4(size: Size): Promise<Encoder> {
  const config = await videoConfigFor(size)
  if (!config) throw new Error('This browser cannot encode H.264 video of this size.')
  const output = new Output({
    format: new Mp4OutputFormat({ fastStart: 'in-memory' }),
    target: new BufferTarget(),
  })
  const track = new EncodedVideoPacketSource('avc')
  output.addVideoTrack(track, { frameRate: FRAMES_PER_SECOND })
  await output.start()
  const chunks: [EncodedVideoChunk, EncodedVideoChunkMetadata?][] = []
  let failure: DOMException | undefined
  const encoder = new VideoEncoder({
    output: (...chunk) => chunks.push(chunk),
    error: (error) => (failure = error),
  })
  const bitrate = Math.round(BITS_PER_PIXEL * size.width * size.height * FRAMES_PER_SECOND)
  encoder.configure({ ...config, bitrate, framerate: FRAMES_PER_SECOND })
  let count = 0
  return {
    async add({ data, width, height }) {
      while (encoder.encodeQueueSize > MOST_WAITING)
        await new Promise((resolve) => setTimeout(resolve, WAIT_MS))
      if (failure) throw failure
      const timing = { timestamp: count * FRAME_MICROSECONDS, duration: FRAME_MICROSECONDS }
      const frame = new VideoFrame(videoPlanesOf({ data, width, height }), {
        format: 'I420',
        colorSpace: COLOUR_SPACE,
        codedWidth: width,
        codedHeight: height,
        ...timing,
      })
      encoder.encode(frame, { keyFrame: count++ % FRAMES_PER_KEY_FRAME === 0 })
      frame.close()
    },
    async finish() {
      if (failure) throw failure
      await encoder.flush()
      for (const [chunk, metadata] of chunks) await track.add(EncodedPacket.fromEncodedChunk(chunk), metadata)
      await output.finalize()
      return new Blob([output.target.buffer as ArrayBuffer], { type: 'video/mp4' })
    },
    close() {
      if (encoder.state !== 'closed') encoder.close()
    },
  }
}
