import { readFileSync } from 'node:fs'
import { pageAsOneFile, TEMPLATE_NAME } from '../../export/one-file.ts'
import { hasAnswers, withoutAnswers } from '../../lessons/authored.ts'
import { lessonContents, lessonIn, lessonOnShow } from '../../lessons/links.ts'
import type { LinkContents } from '../../scenario/link.ts'
import { sharedPart } from '../../scenario/shared-part.ts'
import { addressFlag, InputError } from '../input-error.ts'
import { builtFile } from '../installed.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { type Overrides, readSourceOrLesson, withOverrides, withSchedulerFile } from '../source.ts'

interface Options extends Overrides, OutputOptions {
  base?: string
  withoutAnswers?: boolean
}

/** An old link may carry a lesson that it does not show, which is left out. */
async function contentsToSave(read: LinkContents, options: Options): Promise<LinkContents> {
  const [lesson, shared] = [lessonOnShow(read), sharedPart(read)]
  if (!lesson && options.withoutAnswers)
    throw new InputError('--without-answers: the source is no lesson of your own.')
  if (!lesson)
    return { ...shared, scenario: await withSchedulerFile(withOverrides(shared.scenario, options), options) }

  const flag = (['seed', 'scheme', 'profile', 'schedulerFile'] as const).find(
    (name) => options[name] !== undefined,
  )
  if (flag)
    throw new InputError(
      `--${flag.replace('File', '-file')}: a lesson has its own scenarios. Change them in the lesson.`,
    )
  if (options.withoutAnswers) return lessonContents(withoutAnswers(lesson))
  if (hasAnswers(lesson))
    console.error('Note: the file holds the answers. --without-answers leaves them out.')
  // A link from the writer has no place in the lesson to keep.
  return lessonIn(shared) ? shared : lessonContents(lesson)
}

export async function exportHtml(source: string, options: Options): Promise<void> {
  if (options.out === undefined && process.stdout.isTTY)
    throw new InputError('The page is about two megabytes of text. Write it with --out FILE.')
  const base =
    options.base === undefined ? undefined : addressFlag('--base', options.base, ['http:', 'https:'])
  const contents = await contentsToSave(await readSourceOrLesson(source), options)
  const template = builtFile(TEMPLATE_NAME)
  const home = base && base.origin + base.pathname
  await writeOutput(pageAsOneFile(readFileSync(template, 'utf8'), contents, home), options)
}
