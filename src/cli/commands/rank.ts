import { findIdleOptions } from '../../experiments/idle-options.ts'
import {
  failuresOf,
  planRanking,
  type RankingPlan,
  rowsOf,
  runRanking,
} from '../../experiments/ranking/plan.ts'
import { type Order, ORDERS, type Row, sharesOfWhole, usualOrder } from '../../experiments/ranking/rows.ts'
import { OWN, Runs } from '../../experiments/ranking/runs.ts'
import {
  cautionsOf,
  hasFewSeeds,
  methodOf,
  placeOf,
  tagsOf,
  verdictOf,
} from '../../experiments/ranking/words.ts'
import { flowOf, type Subject } from '../../experiments/variants.ts'
import { isSchedulerFault } from '../../run/scheduler-fault.ts'
import { quote } from '../../scenario/quote.ts'
import { formatPercent, formatWithMargin } from '../../text/numbers.ts'
import { runBatch, setFailedStatus } from '../batch.ts'
import { InputError, numberFlag } from '../input-error.ts'
import { noteIdleOptions } from '../notes.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { chooseFlow, loadScenario, type Overrides } from '../source.ts'
import { formatTable, printableJson, printableLines } from '../terminal.ts'

interface Options extends Overrides, OutputOptions {
  json?: boolean
  by?: string
  seeds?: string
  flow?: string
}

const SEEDS = { quantity: 'number', integer: true, min: 1, max: 1000 } as const

function withMargin(value: number | null, margin: number | null, digits: number): string {
  return value === null ? '–' : formatWithMargin(value, margin, digits)
}

export function formatRanking(plan: RankingPlan, rows: Row[], order: Order): string {
  const isFinite = flowOf(plan).transferBytes !== undefined
  const isTimed = flowOf(plan).messageIntervalMs !== undefined
  const showsSeeds = rows.some((row) => hasFewSeeds(plan, row))
  const table = formatTable(
    [
      [
        ...['Place', 'Setting', 'What it changes', 'Goodput, Mbps', 'Delay, ms'],
        ...(isTimed ? ['95% within, ms'] : []),
        ...(isFinite ? ['Done at, s'] : []),
        'Idle: receive window',
        'Wasted',
        ...(showsSeeds ? ['Seeds'] : []),
      ],
      ...rows.map((row) => [
        placeOf(row),
        [row.name, ...tagsOf(row).map((tag) => `[${tag}]`)].join(' '),
        row.description,
        withMargin(row.goodputMbps, row.goodputMarginMbps, 3),
        withMargin(row.delayMs, row.delayMarginMs, 1),
        ...(isTimed ? [withMargin(row.p95DelayMs ?? null, null, 1)] : []),
        ...(isFinite ? [withMargin(row.completionSeconds, null, 3)] : []),
        ...[sharesOfWhole(row).receiveWindow, sharesOfWhole(row).wasted].map((share) => formatPercent(share)),
        ...(showsSeeds ? [String(row.runs)] : []),
      ]),
    ],
    3,
  )
  const cautions = rows.flatMap((row) => {
    const sentences = cautionsOf(plan, rows, row, order)
    return sentences.length > 0 ? `${row.name}: ${sentences.join(' ')}` : []
  })
  const notes = [...cautions, ...methodOf(plan, rows), '“Idle” and “Wasted” are shares of the capacity.']
  return printableLines(`${verdictOf(rows, order)}\n\n${table}\n${notes.join('\n')}\n`)
}

/** `purpose` begins the sentence that refuses a scenario without an SCTP flow. */
export async function loadSubject(
  source: string,
  options: Overrides & { flow?: string },
  purpose: string,
): Promise<Subject> {
  const scenario = await loadScenario(source, options)
  const flowIndex = chooseFlow(scenario, options.flow)
  if (flowIndex < 0) throw new InputError(`${purpose} measures an SCTP flow, and this scenario has none.`)
  noteIdleOptions(findIdleOptions(scenario))
  return { scenario, flowIndex }
}

export async function rank(source: string, options: Options): Promise<void> {
  const { by } = options
  const askedOrder = ORDERS.find((name) => name === by?.toLowerCase())
  if (by !== undefined && !askedOrder)
    throw new InputError(`--by: found ${quote(by)}; allowed: ${ORDERS.join(', ')}`)
  const seeds = options.seeds === undefined ? undefined : numberFlag('--seeds', options.seeds, SEEDS)
  const subject = await loadSubject(source, options, 'A ranking')
  const plan = planRanking(subject, seeds)
  const [runs, order] = [new Runs(plan), askedOrder ?? usualOrder(flowOf(plan))]
  await runBatch('runs', (pool) => runRanking(plan, runs, order, pool.runner('sampleOf', subject)))
  if (isSchedulerFault(runs.failureOf(OWN))) throw runs.failureOf(OWN)
  for (const failure of failuresOf(plan, runs)) console.error(printableLines(failure))
  plan.candidates.flatMap((candidate) => runs.failureOf(candidate) ?? []).forEach(setFailedStatus)

  const rows = rowsOf(plan, runs, order)
  const text = options.json
    ? `${printableJson(JSON.stringify(rows, null, 2))}\n`
    : formatRanking(plan, rows, order)
  await writeOutput(text, options)
}
