import { type Findings, seekAdvice } from '../../experiments/advice/advise.ts'
import { describeLimit, figureOf } from '../../experiments/advice/words.ts'
import { Runs } from '../../experiments/ranking/runs.ts'
import { flowOf } from '../../experiments/variants.ts'
import { runBatch } from '../batch.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import type { Overrides } from '../source.ts'
import { printableJson, printableLines } from '../terminal.ts'
import { loadSubject } from './rank.ts'

interface Options extends Overrides, OutputOptions {
  json?: boolean
  flow?: string
}

export function formatAdvice(runs: Runs, { advice, limit }: Findings): string {
  const isTimed = flowOf(runs.subject).messageIntervalMs !== undefined
  const own = runs.requireOwn()
  const figure = figureOf({ ...own, delayMs: isTimed ? own.delayMs : undefined })
  const lines = [
    `${isTimed && own.delayMs !== null ? 'Mean message delay' : 'Goodput'} now: ${figure}`,
    '',
    ...advice.flatMap((each) => [`With ${each.name}: ${figureOf(each)}`, `  ${each.description}`]),
    ...(limit ? [describeLimit(limit, isTimed)] : []),
  ]
  return printableLines(`${lines.join('\n')}\n`)
}

export async function advise(source: string, options: Options): Promise<void> {
  const runs = new Runs(await loadSubject(source, options, 'Advice'))
  const findings = await runBatch('runs', (pool) => seekAdvice(runs, pool.runner('sampleOf', runs.subject)))
  const text = options.json
    ? `${printableJson(JSON.stringify(findings.advice, null, 2))}\n`
    : formatAdvice(runs, findings)
  await writeOutput(text, options)
}
