import { PACKET_HEADER_BYTES } from '../../run/sizes.ts'
import { crc32c } from './crc32c.ts'

/** A chunk or a parameter, as the 32-bit words that it starts with. The rest of its length is zeros. */
export interface Piece {
  words: number[]
  bytes: number
}

export interface Envelope {
  fromAddress: number
  toAddress: number
  fromPort: number
  toPort: number
  verificationTag: number
}

const IP_HEADER_BYTES = 20
const RECORD_HEADER_BYTES = 16
const SCTP_PROTOCOL = 132
const RAW_IP_LINK = 101
const PAD_CHUNK = 0x84

export const halves = (high: number, low: number): number => (high << 16) | low
const padded = (bytes: number): number => (bytes + 3) & ~3

export function chunk(type: number, flags: number, words: number[] = [], zeroBytes = 0): Piece {
  const bytes = 4 + 4 * words.length + zeroBytes
  return { words: [halves((type << 8) | flags, bytes), ...words], bytes }
}

export function parameter(type: number, words: number[]): number[] {
  return [halves(type, 4 + 4 * words.length), ...words]
}

export function fileHeader(): Uint8Array {
  const view = new DataView(new ArrayBuffer(24))
  const words = [0xa1b2c3d4, halves(4, 2), 0, 0, 65_535, RAW_IP_LINK]
  words.forEach((word, index) => view.setUint32(4 * index, word, true))
  return new Uint8Array(view.buffer)
}

function ipChecksum(words: number[]): number {
  let sum = words.reduce((total, word) => total + (word >>> 16) + (word & 0xffff), 0)
  while (sum > 0xffff) sum = (sum >>> 16) + (sum & 0xffff)
  return ~sum & 0xffff
}

/** One packet of a capture. If the simulated one was larger, a PAD chunk (RFC 4820) makes up the difference. */
export function record(
  seconds: number,
  envelope: Envelope,
  content: Piece,
  simulatedBytes: number,
): Uint8Array {
  const contentEnd = PACKET_HEADER_BYTES + padded(content.bytes)
  const size = Math.max(contentEnd, simulatedBytes)
  const bytes = new Uint8Array(RECORD_HEADER_BYTES + size)
  const view = new DataView(bytes.buffer)
  const put = (offset: number, words: number[], littleEndian = false): void =>
    words.forEach((word, index) =>
      view.setUint32(RECORD_HEADER_BYTES + offset + 4 * index, word, littleEndian),
    )

  const microseconds = Math.round(seconds * 1e6)
  put(-RECORD_HEADER_BYTES, [Math.floor(microseconds / 1e6), microseconds % 1e6, size, size], true)
  const { fromAddress, toAddress, fromPort, toPort, verificationTag } = envelope
  // Version 4 without options; "don't fragment"; a time to live of 64.
  const ip = [
    halves(0x4500, size),
    halves(0, 0x4000),
    halves((64 << 8) | SCTP_PROTOCOL, 0),
    fromAddress,
    toAddress,
  ]
  ip[2] |= ipChecksum(ip)
  put(0, [...ip, halves(fromPort, toPort), verificationTag, 0, ...content.words])
  if (size > contentEnd) put(contentEnd, chunk(PAD_CHUNK, 0, [], size - contentEnd - 4).words)
  put(IP_HEADER_BYTES + 8, [crc32c(bytes.subarray(RECORD_HEADER_BYTES + IP_HEADER_BYTES))], true)
  return bytes
}
