// What a paper's card shows: its main claim's verdict and its main figure, and the same in plain words.
import { sum } from 'd3-array'
import { roundToFigures } from '../../text/numbers.ts'
import type { Claim, Outcome, Paper } from './claim.ts'
import type { Figure, FigureSeries } from './figures.ts'
import type { Finding } from './finding.ts'
import type { Tally } from './report.ts'
import type { Verdict } from './verdict.ts'

export interface Highlight extends Pick<Finding, 'published' | 'measured' | 'survives'> {
  verdict: Verdict
  figure: Figure
  /** The statements of all the paper's claims that are not reproduced. */
  refuted: string[]
}

/** Enough for a line on a card. */
const MOST_POINTS = 51

/** The verdicts in four groups, each with its words for one claim and for several. */
const GROUPS: [Verdict[], one: string, several: string][] = [
  [['reproduced'], 'holds', 'hold'],
  [['same direction'], 'holds in part', 'hold in part'],
  [
    ['depends on the reading', 'too close to call', 'rests on a stand-in', 'cannot be tested'],
    'stays open',
    'stay open',
  ],
  [['not reproduced'], 'does not hold', 'do not hold'],
]

function forCard(series: FigureSeries): FigureSeries {
  const stride = Math.ceil(series.x.length / MOST_POINTS)
  const kept = (values: number[]): number[] =>
    values.filter((_, index) => index % stride === 0).map((value) => roundToFigures(value, 4))
  const { x, y, low, high } = series
  return { ...series, x: kept(x), y: kept(y), ...(low && high && { low: kept(low), high: kept(high) }) }
}

/** From the finished outcomes of the paper's experiments. The figure is that of its first reading. */
export function highlightOf({ main, experiments }: Paper, outcomeOf: (claim: Claim) => Outcome): Highlight {
  const { findings, figures } = outcomeOf(main.experiment)
  const refuted = experiments
    .flatMap((claim) => outcomeOf(claim).findings)
    .filter(({ verdict }) => verdict === 'not reproduced')
    .map(({ statement }) => statement)
  const finding = findings.find(({ statement }) => statement === main.statement)
  const figure = figures.find(({ title }) => title.startsWith(`${main.figure}:`))
  if (!finding?.verdict || !figure) throw new Error(`${main.experiment.id} lacks its main claim or figure.`)
  const { published, measured, verdict, survives } = finding
  return {
    published,
    measured,
    verdict,
    survives,
    refuted,
    figure: { ...figure, series: figure.series.map(forCard) },
  }
}

export function describeMainClaim(
  { main: { inWords } }: Paper,
  highlight: Omit<Highlight, 'figure' | 'refuted'>,
): string {
  const { verdict, published, measured, survives } = highlight
  const figures =
    published === 'holds' ? '' : `we measure ${measured.split(' (')[0]} where the paper has ${published}`
  const sentences: Record<Verdict, string> = {
    reproduced: `We too find that ${inWords}${figures && `: ${figures}`}`,
    'same direction': `We too find that ${inWords}, but ${figures || 'not in every case'}`,
    'depends on the reading': `We cannot confirm that ${inWords}, as that turns on a detail which the paper leaves out`,
    'too close to call': `Our runs are too close to tell whether ${inWords}`,
    'not reproduced': `We do not find that ${inWords}${figures && `: ${figures}`}`,
    'rests on a stand-in': `We lack the rival that would show whether ${inWords}`,
    'cannot be tested': `The paper’s model cannot show whether ${inWords}`,
  }
  const isFragile = survives === false && verdict !== 'depends on the reading'
  return `${sentences[verdict]}${isFragile ? ', though other queues or a run of another length change that' : ''}.`
}

export function describeRefuted({ inWords }: Paper, { refuted }: Pick<Highlight, 'refuted'>): string {
  const claims = refuted.map((statement) =>
    statement in inWords ? `that ${inWords[statement]}` : `“${statement}”`,
  )
  return claims.length > 0 ? `Not borne out: ${claims.join(', and ')}.` : ''
}

/** How many claims hold, hold in part, stay open and do not hold. */
export function countsOf(tallies: Tally[]): number[] {
  return GROUPS.map(([verdicts]) =>
    sum(tallies, (tally) => sum(verdicts, (verdict) => tally.verdicts[verdict])),
  )
}

/** "Of the 6 claims that we tested, 5 hold and 1 does not hold." */
export function describeTallies(tallies: Tally[]): string {
  const counts = countsOf(tallies)
  const parts = GROUPS.flatMap(([, one, several], index) =>
    counts[index] > 0 ? `${counts[index]} ${counts[index] === 1 ? one : several}` : [],
  )
  return `Of the ${sum(counts)} claims that we tested, ${new Intl.ListFormat('en-GB').format(parts)}.`
}
