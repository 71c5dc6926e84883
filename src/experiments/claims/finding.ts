import type { Estimate } from '../statistics.ts'
import type { Part } from './lab.ts'
import {
  allowedByCases,
  allowedByEffect,
  areAtOdds,
  type Judged,
  type Truth,
  type Verdict,
  verdictOfCases,
  verdictOfEffect,
  verdictOfReadings,
} from './verdict.ts'
import { change, withGoodput } from './estimates.ts'

/** What one set of runs says of a claim. */
export interface Evidence extends Judged {
  measured: string
}

export type LabelledEvidence = Omit<Evidence, 'allows'> & { label: string }

/** What a variation does to the first reading's verdict. It is `unconfirmed` if chance could explain a change. */
export type Bearing = 'same' | 'changed' | 'unconfirmed'

export interface Finding {
  statement: string
  published: string
  /** Under the first reading; empty while that runs. */
  measured: string
  /** Undefined until every reading has run. */
  verdict: Verdict | undefined
  /** What our runs show about a difference; empty if there is none, or they show nothing. */
  reason: string
  /** Empty if the paper leaves only one. */
  readings: LabelledEvidence[]
  /** The first reading with other values for what the paper omits. */
  variations: (LabelledEvidence & { bearing: Bearing })[]
  /** False if a variation changes the verdict, true if all confirm it, and otherwise null. */
  survives: boolean | null
}

/** An experiment's runs. Its variations alter the first reading. */
export interface Study<Data> {
  readings: Part<Data>[]
  variations: Part<Data>[]
}

interface Question<Data> {
  statement: string
  /** For a statement that comes with a figure. */
  published?: string
  weigh(data: Data): Evidence
  /** From the runs of the first reading. */
  reason?(data: Data): string
}

function bearingOf(variation: Evidence, first: Evidence): Bearing {
  if (variation.verdict === first.verdict) return 'same'
  return areAtOdds(variation, first) ? 'changed' : 'unconfirmed'
}

function survivalOf(bearings: Bearing[]): boolean | null {
  if (bearings.includes('changed')) return false
  return bearings.length === 0 || bearings.includes('unconfirmed') ? null : true
}

export function judge<Data>(study: Study<Data>, question: Question<Data>): Finding {
  const { statement, published = 'holds' } = question
  const weighAll = (parts: Part<Data>[]): (Evidence & LabelledEvidence)[] =>
    parts.filter((part) => part.isDone()).map(({ label, data }) => ({ label, ...question.weigh(data) }))
  const shown = ({ label, measured, verdict }: LabelledEvidence): LabelledEvidence => ({
    label,
    measured,
    verdict,
  })
  const first = study.readings.at(0)
  const [readings, variations] = first?.isDone() ? [study.readings, study.variations].map(weighAll) : [[], []]
  const isDecided = first !== undefined && readings.length === study.readings.length
  const verdict = isDecided ? verdictOfReadings(readings) : undefined
  const bearings = variations.map((each) => bearingOf(each, readings[0]))
  return {
    statement,
    published,
    measured: readings.at(0)?.measured ?? '',
    verdict,
    reason: isDecided && verdict !== 'reproduced' ? (question.reason?.(first.data) ?? '') : '',
    readings: study.readings.length > 1 ? readings.map(shown) : [],
    variations: variations.map((each, at) => ({ ...shown(each), bearing: bearings[at] })),
    survives: survivalOf(bearings),
  }
}

export function variationsThat(bearing: Bearing, { variations }: Finding): LabelledEvidence[] {
  return variations.filter((each) => each.bearing === bearing)
}

/** A gain or loss in percent, with the same in goodput beside it. */
export function effect(published: number, measured: Estimate, goodput?: Estimate): Evidence {
  return {
    measured: goodput ? withGoodput(change(measured), change(goodput)) : change(measured),
    verdict: verdictOfEffect(published, measured),
    allows: allowedByEffect(published, measured),
  }
}

/** A statement that each case bears out or not. */
export function holds(cases: Truth[], detail = ''): Evidence {
  const [held, open] = [true, undefined].map((truth) => cases.filter((each) => each === truth).length)
  const tally = `in ${held} of ${cases.length} cases${open > 0 ? `, ${open} undecided` : ''}`
  const parts = [cases.length > 1 && tally, detail].filter(Boolean)
  return { measured: parts.join('; '), verdict: verdictOfCases(cases), allows: allowedByCases(cases) }
}
