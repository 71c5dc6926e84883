import { encodeLink } from '../../scenario/link.ts'
import { addressFlag } from '../input-error.ts'
import { writeOutput, type OutputOptions } from '../output.ts'
import { readSourceOrLesson } from '../source.ts'

export async function link(source: string, options: OutputOptions & { base: string }): Promise<void> {
  const url = addressFlag('--base', options.base, ['http:', 'https:', 'file:'])
  url.hash = encodeLink(await readSourceOrLesson(source))
  await writeOutput(`${url.href}\n`, options)
}
