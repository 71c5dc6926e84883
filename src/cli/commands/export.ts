// The commands that write a scenario, or its run, in another form.
import { readFileSync } from 'node:fs'
import { streamDetail } from '../../experiments/simulate.ts'
import { ns2Script } from '../../export/ns2/script.ts'
import { pageAsOneFile, TEMPLATE_NAME } from '../../export/one-file.ts'
import { packetsCsv } from '../../export/packets-csv.ts'
import { pcapPieces, pcapWarnings } from '../../export/pcap/capture.ts'
import { SAMPLE_INTERVAL, seriesCsv } from '../../export/series-csv.ts'
import { hasAnswers, withoutAnswers } from '../../lessons/authored.ts'
import { lessonContents, lessonIn, lessonOnShow } from '../../lessons/links.ts'
import { encodeLink, type LinkContents } from '../../scenario/link.ts'
import { sharedPart } from '../../scenario/shared-part.ts'
import { addressFlag, InputError, numberFlag } from '../input-error.ts'
import { builtFile } from '../installed.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import {
  loadScenario,
  type Overrides,
  readSourceOrLesson,
  withOverrides,
  withSchedulerFile,
} from '../source.ts'

export async function exportPackets(source: string, options: Overrides & OutputOptions): Promise<void> {
  const scenario = await loadScenario(source, options)
  await writeOutput(packetsCsv(scenario, streamDetail(scenario)), options)
}

export async function exportSeries(
  source: string,
  options: Overrides & OutputOptions & { interval: string },
): Promise<void> {
  const intervalSeconds = numberFlag('--interval', options.interval, SAMPLE_INTERVAL)
  const scenario = await loadScenario(source, options)
  await writeOutput(seriesCsv(scenario, streamDetail(scenario), intervalSeconds), options)
}

export async function exportPcap(source: string, options: Overrides & OutputOptions): Promise<void> {
  if (options.out === undefined && process.stdout.isTTY)
    throw new InputError('A pcap file is binary. Write it with --out FILE, or pipe it to "tshark -r -".')
  const scenario = await loadScenario(source, options)
  for (const warning of pcapWarnings(scenario)) console.error(`Warning: ${warning}`)
  await writeOutput(pcapPieces(scenario, streamDetail(scenario)), options)
}

export async function exportNs2(source: string, options: Overrides & OutputOptions): Promise<void> {
  const { script, warnings } = ns2Script(await loadScenario(source, options))
  for (const warning of warnings) console.error(`Warning: ${warning}`)
  await writeOutput(script, options)
}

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
