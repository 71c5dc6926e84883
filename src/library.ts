// What the package offers to scripts, whose scenarios nothing has checked yet. The page and the commands check
// a scenario once, when they read it, and then call the plain functions.
import { parseDraft, parseScenario } from './engine/read-scenario.ts'
import { sliceDetail } from './engine/recording/recorder.ts'
import { SCHEDULERS as BUILT_IN_SCHEDULERS } from './engine/schemes/scheduler/table.ts'
import { SCHEMES as SCHEME_ROWS } from './engine/schemes/table.ts'
import type { Described } from './engine/sctp/roles.ts'
import { Simulation } from './engine/simulation/simulation.ts'
import { type Advice, advise as adviseChecked } from './experiments/advice/advise.ts'
import type { Value } from './experiments/knobs.ts'
import { measure, type Measured } from './experiments/measures.ts'
import { rank as rankChecked } from './experiments/ranking/plan.ts'
import { type Order, ORDERS, type Row } from './experiments/ranking/rows.ts'
import {
  hostFor,
  prepareSchedulers as prepareChecked,
  simulate as simulateChecked,
} from './experiments/simulate.ts'
import { checkPlan, countRuns, scenarioOfRun, settingsOfRun } from './experiments/sweep/plan.ts'
import type { Subject } from './experiments/variants.ts'
import { SAMPLE_INTERVAL, type SeriesRow, seriesRows } from './export/series-csv.ts'
import { isSchedulerFault } from './run/scheduler-fault.ts'
import type { Summary } from './run/summary.ts'
import type { Run } from './run/types.ts'
import { ScenarioError } from './scenario/error.ts'
import { isTcp, isTransfer } from './scenario/flow-kinds.ts'
import { encodeLink as encodeChecked, type LinkContents } from './scenario/link.ts'
import type { NumberRange } from './scenario/parameters.ts'
import { quote } from './scenario/quote.ts'
import { formatScenario as formatChecked } from './scenario/text.ts'
import { describeRange, isInRange } from './scenario/typed-value.ts'
import type { Flow, Scenario } from './scenario/types.ts'

const SEEDS: NumberRange = { quantity: 'number', integer: true, min: 1, max: Number.MAX_SAFE_INTEGER }
const SWEEP_LIMITS = { runs: 1_000_000, packets: Infinity }

/** A scheme or a scheduler, with the `name` that a scenario gives for it. */
export type Listed = Described & { name: string }

const listOf = (rows: Record<string, Described>): Listed[] =>
  Object.entries(rows).map(([name, { label, help, source, readings }]) => ({
    name,
    label,
    help,
    source,
    readings: [...readings],
  }))

export const SCHEMES: readonly Listed[] = listOf(SCHEME_ROWS)
/** The built-in ones. `custom` is not among them, as it needs its code. */
export const SCHEDULERS: readonly Listed[] = listOf(BUILT_IN_SCHEDULERS)

function checked(name: string, value: number, range: NumberRange): number {
  if (typeof value === 'number' && isInRange(value, range)) return value
  throw new ScenarioError([
    { field: name, message: `found ${quote(value)}; allowed: ${describeRange(range)}` },
  ])
}

/** The flow with that id, or else the first of the first kind that the scenario has. */
function subjectOf(input: Scenario, id: string | undefined, ...kinds: ((flow: Flow) => boolean)[]): Subject {
  const scenario = parseScenario(input)
  const flow = kinds
    .flatMap((isKind) => scenario.flows.filter(isKind))
    .find((each) => each.id === (id ?? each.id))
  if (flow) return { scenario, flowIndex: scenario.flows.indexOf(flow) }
  const kind = kinds.length > 1 ? 'SCTP or TCP' : 'SCTP'
  throw new ScenarioError(`The scenario has no ${kind} flow${id === undefined ? '' : ` ${quote(id)}`}.`)
}

/** Await this once before `simulate` is given a scenario with a scheduler's code. For any other it does nothing. */
export async function prepareSchedulers(scenario: Scenario): Promise<void> {
  await prepareChecked(parseScenario(scenario))
}

export interface SeriesOptions {
  series: true
  /** The time between samples; 0.1 if it is left out. */
  intervalSeconds?: number
}

export interface SimulationWithSeries extends Pick<Run, 'summary' | 'schedulerOutput'> {
  series: SeriesRow[]
}

/**
 * Runs a scenario to its end. Throws `ScenarioError` unless it is valid and can run, and `SchedulerFault` if a
 * scheduler's code fails.
 */
export function simulate(scenario: Scenario, options: SeriesOptions): SimulationWithSeries
export function simulate(scenario: Scenario): { summary: Summary }
export function simulate(
  input: Scenario,
  options?: SeriesOptions,
): { summary: Summary } | SimulationWithSeries {
  const scenario = parseScenario(input)
  if (!options?.series) return simulateChecked(scenario)
  const intervalSeconds = checked('intervalSeconds', options.intervalSeconds ?? 0.1, SAMPLE_INTERVAL)
  const host = hostFor(scenario)
  const simulation = new Simulation(scenario, host)
  const series = seriesRows(scenario, sliceDetail(simulation), intervalSeconds)
  return {
    summary: simulation.summarise(),
    series,
    ...(host.schedulerOutput && { schedulerOutput: host.schedulerOutput() }),
  }
}

export interface SweepOptions {
  /** Values by dotted path, such as `{ 'links.p1.delayMs': [10, 20] }`. The first changes slowest. */
  vary?: Record<string, Value[]>
  /** Runs of each combination, from the scenario's seed upwards. */
  seeds?: number
  /** The id of the flow that `measures` are of. */
  flow?: string
}

export type SweepRun = { settings: Record<string, Value>; seed: number } & (
  | { summary: Summary; measures: Measured; error?: undefined }
  | { summary?: undefined; measures?: undefined; error: string }
)

/** Runs every combination of some values. A run whose values do not go together, or whose code fails, has an `error`. */
export async function sweep(
  scenario: Scenario,
  { vary = {}, seeds = 1, flow }: SweepOptions = {},
): Promise<SweepRun[]> {
  const axes = Object.entries(vary).map(([path, values]) => {
    if (Array.isArray(values) && values.length > 0) return { path, values }
    throw new ScenarioError([{ field: path, message: `found ${quote(values)}; expected a list of values` }])
  })
  const plan = {
    ...subjectOf(scenario, flow, isTransfer, isTcp),
    axes,
    seeds: checked('seeds', seeds, SEEDS),
  }
  checkPlan(plan, SWEEP_LIMITS)
  const runs: SweepRun[] = []
  for (let index = 0; index < countRuns(plan); index++) {
    const { changes, seed } = settingsOfRun(plan, index)
    const settings = Object.fromEntries(changes.map(({ path, value }) => [path, value]))
    try {
      const varied = scenarioOfRun(plan, index)
      await prepareChecked(varied)
      const { summary } = simulateChecked(varied)
      runs.push({ settings, seed, summary, measures: measure(summary, plan.flowIndex) })
    } catch (error) {
      if (!(error instanceof ScenarioError || isSchedulerFault(error))) throw error
      runs.push({ settings, seed, error: error.message })
    }
  }
  return runs
}

export interface RankOptions {
  by?: Order
  seeds?: number
  flow?: string
}

/** Tries every scheme, scheduler and remedy, and gives what `cmt-lab rank --json` prints. */
export async function rank(scenario: Scenario, { by, seeds, flow }: RankOptions = {}): Promise<Row[]> {
  if (by !== undefined && !ORDERS.includes(by))
    throw new ScenarioError([{ field: 'by', message: `found ${quote(by)}; allowed: ${ORDERS.join(', ')}` }])
  if (seeds !== undefined) checked('seeds', seeds, SEEDS)
  return rankChecked(subjectOf(scenario, flow, isTransfer), { by, seeds })
}

/** What would help, each tried by a run: what `cmt-lab advise --json` prints. */
export async function advise(scenario: Scenario, { flow }: { flow?: string } = {}): Promise<Advice[]> {
  return adviseChecked(subjectOf(scenario, flow, isTransfer))
}

/** The text of a scenario file. The network may be half drawn; any other fault throws `ScenarioError`. */
export function formatScenario(scenario: Scenario): string {
  parseDraft(scenario)
  return formatChecked(scenario)
}

/** The fragment of a share link, without "#". Throws `ScenarioError` if the link would not open. */
export function encodeLink(contents: LinkContents): string {
  parseDraft(contents.scenario)
  return encodeChecked(contents)
}
