import { max } from 'd3'
import { ScenarioError } from '../../../../scenario/error.ts'
import { encodeLink, type LinkContents } from '../../../../scenario/link.ts'
import { mapTraces, tracesOf } from '../../../../scenario/traces/on-link.ts'
import { periodsOf, resample, ROUND_STEPS_MS, stepCount } from '../../../../scenario/traces/periods.ts'
import type { Scenario, Trace } from '../../../../scenario/types.ts'

/** Beyond about this, some mail programs and course systems cut an address short. */
export const MAIL_CHARACTERS = 2000

export interface ShorterLink {
  scenario: Scenario
  /** Absent if the steps stay as they are. */
  stepMs?: number
  isCut: boolean
}

/** The least loss that makes a link fit: with only what the run uses of the traces, and with all of them. */
export function shorterLinks(contents: LinkContents, pageCharacters: number): ShorterLink[] {
  const { scenario: whole } = contents
  const usedSteps = ({ stepMs }: Trace): number => stepCount(1000 * whole.durationSeconds, stepMs)
  const cut = mapTraces(whole, (trace) => ({ ...trace, mbps: trace.mbps.slice(0, usedSteps(trace)) }))
  const canCut = tracesOf(whole).some((trace) => trace.mbps.length > usedSteps(trace))
  return (canCut ? [cut, whole] : [whole]).flatMap((start) => {
    const longestMs = max(tracesOf(start), ({ stepMs, mbps }) => stepMs * mbps.length) ?? 0
    for (const stepMs of [undefined, ...ROUND_STEPS_MS.filter((each) => 2 * each <= longestMs)]) {
      const scenario = mapTraces(start, (trace) => coarser(trace, stepMs))
      if (pageCharacters + lengthOf({ ...contents, scenario }) <= MAIL_CHARACTERS)
        return { scenario, stepMs, isCut: start === cut }
    }
    return []
  })
}

/** A trace that is hardly longer than the step would be flattened, for no gain. */
function coarser(trace: Trace, stepMs = 0): Trace {
  const isWorthIt = stepMs > trace.stepMs && 2 * stepMs <= trace.stepMs * trace.mbps.length
  return isWorthIt ? resample(periodsOf(trace), stepMs) : trace
}

function lengthOf(contents: LinkContents): number {
  // Deflating is slow, and so many different rates will not fit.
  if (tracesOf(contents.scenario).some(({ mbps }) => new Set(mbps).size > MAIL_CHARACTERS)) return Infinity
  try {
    return encodeLink(contents).length
  } catch (error) {
    if (error instanceof ScenarioError) return Infinity
    throw error
  }
}
