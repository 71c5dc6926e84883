import { PassThrough } from 'node:stream'
import { range } from 'd3-array'
import { findIdleOptions } from '../../experiments/idle-options.ts'
import { parseValues } from '../../experiments/knob-values.ts'
import { findKnob } from '../../experiments/knobs.ts'
import {
  type Axis,
  checkPlan,
  countRuns,
  shardRange,
  type SweepPlan,
  type SweepResult,
} from '../../experiments/sweep/plan.ts'
import { sweepColumns, sweepRow } from '../../experiments/sweep/table.ts'
import { tableCsv } from '../../export/csv.ts'
import { ScenarioError } from '../../scenario/error.ts'
import { isTcp, isTransfer } from '../../scenario/flow-kinds.ts'
import { quote } from '../../scenario/quote.ts'
import type { Scenario } from '../../scenario/types.ts'
import type { Pool } from '../../worker/job-pool.ts'
import { clearProgress, runBatch, setFailedStatus } from '../batch.ts'
import { InputError, numberFlag } from '../input-error.ts'
import { noteIdleOptions } from '../notes.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { chooseFlow, loadScenario, type Overrides } from '../source.ts'
import { printableLines } from '../terminal.ts'

interface Options extends Overrides, OutputOptions {
  vary?: string[]
  seeds: string
  jobs?: string
  shard: string
  flow?: string
}

/** For each shard: some days of one core. */
const LIMITS = { runs: 1_000_000, packets: 1e12 }
const COUNT = { quantity: 'number', integer: true, min: 1, max: Number.MAX_SAFE_INTEGER } as const
const MOST_JOBS = 256

function readAxis(scenario: Scenario, text: string): Axis {
  const split = text.lastIndexOf('=')
  if (split < 0)
    throw new InputError(`--vary: found ${quote(text)}; write PARAM=VALUES, such as links.p1.delayMs=10,20`)
  const { path, parameter } = findKnob(scenario, text.slice(0, split).trim())
  try {
    return { path, values: parseValues(text.slice(split + 1), parameter) }
  } catch (error) {
    throw error instanceof ScenarioError ? new InputError(`--vary ${path}: ${error.message}`) : error
  }
}

function readShard(text: string): [shard: number, shards: number] {
  const [shard, shards] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text.trim()) ?? []).slice(1).map(Number)
  if (shard >= 1 && shard <= shards) return [shard, shards]
  throw new InputError(`--shard: found ${quote(text)}; write I/N with I from 1 to N, such as 2/8`)
}

/** A TCP flow is measured if `--flow` names it, or if there is no SCTP flow. */
function measuredFlow(scenario: Scenario, id: string | undefined): number {
  const tcp = scenario.flows.findIndex((flow) => isTcp(flow) && flow.id === (id ?? flow.id))
  return tcp >= 0 && (id !== undefined || !scenario.flows.some(isTransfer)) ? tcp : chooseFlow(scenario, id)
}

export async function sweep(source: string, options: Options): Promise<void> {
  const scenario = await loadScenario(source, options)
  const flowIndex = measuredFlow(scenario, options.flow)
  const axes = (options.vary ?? []).map((text) => readAxis(scenario, text))
  const plan: SweepPlan = { scenario, axes, flowIndex, seeds: numberFlag('--seeds', options.seeds, COUNT) }
  const [shard, shards] = readShard(options.shard)
  checkPlan(plan, { runs: LIMITS.runs * shards, packets: LIMITS.packets * shards })
  const jobs =
    options.jobs === undefined ? undefined : numberFlag('--jobs', options.jobs, { ...COUNT, max: MOST_JOBS })
  noteIdleOptions(findIdleOptions(scenario, axes))

  const [from, to] = shardRange(countRuns(plan), shard, shards)
  const csv = new PassThrough()
  // Rows leave in the order of their runs, as soon as all before them are in.
  const early = new Map<number, SweepResult>()
  let next = from
  const take = (arrived: SweepResult): void => {
    early.set(arrived.index, arrived)
    for (let result; (result = early.get(next)); early.delete(next++)) {
      clearProgress()
      csv.write(tableCsv(undefined, [sweepRow(plan, result)]))
      if (result.error !== undefined) console.error(printableLines(`Run ${next + 1} failed: ${result.error}`))
    }
  }
  csv.write(tableCsv(sweepColumns(plan), []))
  const work = (pool: Pool): Promise<void> => {
    const written = writeOutput(csv, options)
    const ran = pool.runner('sweepRun', plan)(
      range(from, to),
      (_, result) => take(result),
      (at, error) => {
        setFailedStatus(error)
        take({ index: from + at, error: error.message })
      },
    )
    // The writing ends first if its reader goes away.
    return Promise.race([written, ran.then(() => csv.end()).then(() => written)])
  }
  await runBatch('runs', work, jobs)
}
