import { deflateSync, Inflate } from 'fflate'
import { LIMITS } from '../limits.ts'
import { tooLarge } from '../reading/decode.ts'

/** DEFLATE expands about 1,000-fold at most, so one step cannot go far past the limit. */
const STEP_BYTES = 1024

/** Raw DEFLATE in URL-safe base 64. */
export function compress(text: string): string {
  const bytes = deflateSync(new TextEncoder().encode(text), { level: 9 })
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** Gives up as soon as the text passes the limit. */
export function decompress(data: string): string {
  const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'))
  const decoder = new TextDecoder('utf-8', { fatal: true })
  let text = ''
  let inflatedBytes = 0
  const inflater = new Inflate((bytes, final) => {
    inflatedBytes += bytes.length
    if (inflatedBytes > LIMITS.textBytes) throw tooLarge()
    text += decoder.decode(bytes, { stream: !final })
  })
  for (let start = 0; start < binary.length; start += STEP_BYTES) {
    const step = Uint8Array.from(binary.slice(start, start + STEP_BYTES), (character) =>
      character.charCodeAt(0),
    )
    inflater.push(step, start + STEP_BYTES >= binary.length)
  }
  return text
}
