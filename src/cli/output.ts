import { createWriteStream } from 'node:fs'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { explainSystemError, isSystemError } from './input-error.ts'

export interface OutputOptions {
  out?: string
}

/** From a pipe, a socket, and a pipe on Windows. */
const READER_LEFT: unknown[] = ['EPIPE', 'ECONNRESET', 'EOF']

type Piece = string | Uint8Array

/** Writes to `--out` or standard output. A piece is asked for only when there is room for it. */
export async function writeOutput(
  pieces: string | Iterable<Piece> | AsyncIterable<Piece>,
  { out = '-' }: OutputOptions,
): Promise<void> {
  try {
    await pipeline(
      Readable.from(pieces, { highWaterMark: 1 }),
      out === '-' ? process.stdout : createWriteStream(out),
    )
  } catch (error) {
    // A reader such as `head` may leave when it has seen enough.
    if (isSystemError(error) && READER_LEFT.includes(error.code)) return
    throw explainSystemError(error, `write ${out === '-' ? 'the output' : `"${out}"`}`)
  }
}
