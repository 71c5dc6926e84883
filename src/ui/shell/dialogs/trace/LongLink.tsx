import { max } from 'd3'
import { type ReactElement, useMemo } from 'react'
import { ScenarioError, tried } from '../../../../scenario/error.ts'
import { encodeLink, type LinkContents } from '../../../../scenario/link.ts'
import { mapTraces, tracesOf } from '../../../../scenario/traces/on-link.ts'
import { periodsOf, resample, ROUND_STEPS_MS, stepCount } from '../../../../scenario/traces/periods.ts'
import type { Scenario, Trace } from '../../../../scenario/types.ts'
import { formatMs, formatNumber } from '../../../../text/numbers.ts'
import { Button } from '../../../kit/controls/Button.tsx'
import { edit } from '../../../store/document.ts'
import { saveFile } from '../../files.ts'

/** Beyond about this, some mail programs and course systems cut an address short. */
const MAIL_CHARACTERS = 2000

interface ShorterLink {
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
  const link = tried(() => encodeLink(contents))
  return link instanceof ScenarioError ? Infinity : link.length
}

function describe({ scenario, stepMs, isCut }: ShorterLink): string {
  const cut = `Cut it to the run’s ${formatNumber(scenario.durationSeconds)} s`
  if (stepMs === undefined) return cut
  return isCut ? `${cut}, in steps of ${formatMs(stepMs)}` : `Use steps of ${formatMs(stepMs)}`
}

/** The ways out when traces make a link too long for mail. */
export function LongLink({
  contents,
  address,
}: {
  contents: LinkContents
  address: string
}): ReactElement | null {
  const isLong = address.length > MAIL_CHARACTERS && tracesOf(contents.scenario).length > 0
  const offers = useMemo(
    () => (isLong ? shorterLinks(contents, address.indexOf('#') + 1) : []),
    [isLong, contents, address],
  )
  if (!isLong) return null
  return (
    <div className="card stack" role="group" aria-label="A long link">
      <p>
        With its trace the link has <span>{formatNumber(address.length)}</span> characters, and mail may break
        one of over <span>{formatNumber(MAIL_CHARACTERS)}</span>. A file keeps everything.
        <span>
          {offers.length > 0 &&
            ' Longer steps keep the mean but smooth the trace, which changes the run; Undo brings it back.'}
        </span>
      </p>
      <div className="row wrap">
        <Button onClick={saveFile}>Save as a file</Button>
        {offers.map((offer) => (
          <Button key={describe(offer)} onClick={() => edit(() => offer.scenario)}>
            {describe(offer)}
          </Button>
        ))}
      </div>
    </div>
  )
}
