// What would help a flow. Nothing here is worked out by formula: each change is run, and offered if it gains.
import { max } from 'd3-array'
import { type Candidate, candidatesFor, describeChanges } from '../ranking/candidates.ts'
import { OWN, Runs, type Sampler, samplerInThisThread } from '../ranking/runs.ts'
import { flowOf, type Subject, type VariantChange } from '../variants.ts'
import { sizeBuffers } from './buffers.ts'
import { Gains, isGain } from './gain.ts'
import { findLimit, type Limit } from './limit.ts'

export interface Idea {
  id: string
  /** Follows "With": "a faster reader". */
  name: string
  help: string
  changes: VariantChange[]
}

/** A change that helps, with the figures of its run under the scenario's seed. */
export interface Advice extends Idea {
  /** The changes in words. */
  description: string
  goodputMbps: number
  /** Only of timed messages: their mean delay. */
  delayMs?: number | null
}

export interface Findings {
  /** Best first. */
  advice: Advice[]
  /** Only if nothing helps. */
  limit?: Limit
}

// These choose among the ranking's candidates, by id.

/** Each lifts one limit. The buffers may be the next, so larger ones are tried on top. */
const UNBLOCKERS = {
  'remedy:faster-reader': 'a faster reader',
  'remedy:use-backup': 'the backup put to use',
  'remedy:potentially-failed': 'a silent path left early (the potentially-failed state)',
}
/** The ranking lists it as a scheme if the scheme is all that changes. */
const PLAIN_CMT = { 'remedy:plain-cmt': 'plain CMT', 'scheme:cmt': 'plain CMT' }
/** Three unlike cures for blocking, of which the best is offered. */
const CURES = {
  'scheme:smt-amfr': 'late packets resent (SMT-AMFR)',
  'scheduler:blest': 'a scheduler that can wait (BLEST)',
  'remedy:windows-dynamic': 'a cap on each path’s window',
}
/** A smaller lead counts as little. */
const CLOSE_GAIN = 0.1

function ideasAmong(candidates: Candidate[], names: Record<string, string>): Idea[] {
  return Object.entries(names).flatMap(([id, name]) => {
    const { help, changes } = candidates.find((candidate) => candidate.id === id) ?? {}
    return help && changes ? { id, name, help, changes } : []
  })
}

function singlePathsAmong(candidates: Candidate[]): Candidate[] {
  return candidates.filter(({ kind }) => kind === 'single-path')
}

function adviceOf(runs: Runs, { id, name, help, changes }: Idea): Advice {
  const [{ goodputMbps, delayMs }] = runs.of({ changes })
  const isTimed = flowOf(runs.subject).messageIntervalMs !== undefined
  const description = describeChanges(runs.subject, changes)
  return { id, name, help, description, changes, goodputMbps, ...(isTimed && { delayMs }) }
}

/** The goodput of the best path alone. These are the first runs that `seekAdvice` would make. */
export async function measureBestPath(runs: Runs, sampler: Sampler): Promise<number | undefined> {
  const paths = singlePathsAmong(candidatesFor(runs.subject))
  await runs.make(sampler, paths)
  return max(paths, (path) => runs.of(path)[0]?.goodputMbps)
}

/**
 * `onFound` hears of all that helps so far, whenever there is more. Throws if the user's own setting cannot be run;
 * any other run that fails is passed over.
 */
export async function seekAdvice(
  runs: Runs,
  sampler: Sampler,
  onFound?: (advice: Advice[]) => void,
): Promise<Findings> {
  const candidates = candidatesFor(runs.subject)
  const unblockers = ideasAmong(candidates, UNBLOCKERS)
  const plain = ideasAmong(candidates, PLAIN_CMT).slice(0, 1)
  const cures = ideasAmong(candidates, CURES)
  // A path that the user's events would switch off is not theirs to keep.
  const paths = singlePathsAmong(candidates).filter(({ advantage }) => !advantage)
  await runs.make(sampler, [OWN])
  const gains = new Gains(runs, sampler)
  await gains.run([...paths, ...unblockers, ...plain, ...cures])

  let advice: Advice[] = []
  const offerFirstThatHelps = async (ideas: Idea[]): Promise<void> => {
    for (const idea of ideas) {
      if (!(await gains.helps(idea))) continue
      advice = gains.bestFirst([...advice, adviceOf(runs, idea)])
      return onFound?.(advice)
    }
  }
  for (const idea of [...unblockers, ...plain]) await offerFirstThatHelps([idea])
  for (const rivals of [cures, paths]) await offerFirstThatHelps(gains.bestFirst(rivals))
  const buffers = await sizeBuffers(gains)
  await offerFirstThatHelps(buffers)
  for (const base of [...unblockers, ...plain].filter((idea) => mayNeedBuffers(gains, idea))) {
    const both = await sizeBuffers(gains, base)
    if (both.length > 0 && gains.beats(both[0], buffers[0])) await offerFirstThatHelps(both)
  }
  return advice.length > 0 ? { advice } : { advice, limit: await findLimit(gains) }
}

/** The two that gain most. A larger buffer needs no explaining, so it goes before a cure that gains little more. */
export function bestTwo([first, second]: Advice[]): Advice[] {
  if (!second) return first ? [first] : []
  const [ahead, behind] = [first, second].map(({ goodputMbps, delayMs }) =>
    delayMs ? -delayMs : goodputMbps,
  )
  const yields = first.id in CURES && second.id === 'buffer' && !isGain(ahead, behind, CLOSE_GAIN)
  return yields ? [second, first] : [first, second]
}

/** The potentially-failed state matters only where a path fails. The others may gain nothing until the buffers grow. */
function mayNeedBuffers(gains: Gains, idea: Idea): boolean {
  return idea.id === 'remedy:potentially-failed' ? gains.beats(idea) : gains.score(idea) > -Infinity
}

/** What would help, best first, tried in this thread. */
export async function advise(subject: Subject): Promise<Advice[]> {
  return (await seekAdvice(new Runs(subject), samplerInThisThread(subject))).advice
}
