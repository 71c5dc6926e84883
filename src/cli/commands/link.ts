import { encodeLink } from '../../scenario/link.ts'
import { quote } from '../../scenario/quote.ts'
import { InputError } from '../input-error.ts'
import { writeOutput, type OutputOptions } from '../output.ts'
import { readSource } from '../source.ts'

export async function link(source: string, options: OutputOptions & { base: string }): Promise<void> {
  const url = URL.canParse(options.base) ? new URL(options.base) : undefined
  if (!url || !['http:', 'https:', 'file:'].includes(url.protocol)) {
    throw new InputError(
      `--base: found ${quote(options.base)}; expected an address such as https://example.org/cmt-lab/`,
    )
  }
  url.hash = encodeLink(await readSource(source))
  await writeOutput(`${url.href}\n`, options)
}
