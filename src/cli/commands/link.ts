import { lessonOnShow } from '../../lessons/links.ts'
import { encodeLink } from '../../scenario/link.ts'
import { addressFlag, InputError } from '../input-error.ts'
import { writeOutput, type OutputOptions } from '../output.ts'
import { type Overrides, readSourceOrLesson, withSchedulerFile } from '../source.ts'

export async function link(
  source: string,
  options: Overrides & OutputOptions & { base: string },
): Promise<void> {
  const url = addressFlag('--base', options.base, ['http:', 'https:', 'file:'])
  const contents = await readSourceOrLesson(source)
  if (options.schedulerFile !== undefined && lessonOnShow(contents))
    throw new InputError('--scheduler-file: a lesson has its own scenarios. Change them in the lesson.')
  url.hash = encodeLink({ ...contents, scenario: await withSchedulerFile(contents.scenario, options) })
  await writeOutput(`${url.href}\n`, options)
}
