import type { Claim } from './claim.ts'
import { type Finding, variationsThat } from './finding.ts'
import { PAPERS } from './index.ts'
import { VARIATIONS_RULE } from './set-up.ts'
import { type Verdict, VERDICTS } from './verdict.ts'

/** An entry of the command's JSON. */
export type Row = Finding & { experiment: string; source: string }

export const INTERVAL_RULE =
  '± is a 95% interval over seeds; a figure without one does not vary with the seed.'
export const MARKS_RULE =
  '† marks a fragile verdict, which another duration or queue changes; ‡ one that such runs, with their fewer seeds, neither change nor confirm.'
export const HEADINGS = ['Claim', 'Published', 'Measured', 'Verdict']

/** How often each verdict was given, and how many do not survive every variation. */
export interface Tally {
  verdicts: Partial<Record<Verdict, number>>
  fragile: number
}

export function tallyOf(findings: Finding[]): Tally {
  const verdicts = (Object.keys(VERDICTS) as Verdict[]).map((verdict): [Verdict, number] => [
    verdict,
    findings.filter((finding) => finding.verdict === verdict).length,
  ])
  return {
    verdicts: Object.fromEntries(verdicts.filter(([, count]) => count > 0)),
    fragile: findings.filter(({ survives }) => survives === false).length,
  }
}

/** All readings, if they do not agree. */
export function disputedReadings({ readings }: Finding): Finding['readings'] {
  return readings.some(({ verdict }) => verdict !== readings[0].verdict) ? readings : []
}

export function reasonsOf(findings: Finding[]): string[] {
  return [...new Set(findings.map(({ reason }) => reason))].filter(Boolean)
}

/** A line for the claim, and one beneath it for each reading that is in dispute. */
export function linesOf(finding: Finding): string[][] {
  const { statement, published, measured, verdict = '', survives } = finding
  const readings = disputedReadings(finding)
  const mark = survives === false ? ' †' : variationsThat('unconfirmed', finding).length > 0 ? ' ‡' : ''
  return [
    [statement, published, readings.length > 0 ? '' : measured, verdict + mark],
    ...readings.map((each) => [`– ${each.label}`, '', each.measured, each.verdict]),
  ]
}

/** What each † stands for. */
export function footnotesOf(findings: Finding[]): string[] {
  return findings.flatMap((finding) => {
    const exceptions = variationsThat('changed', finding).map(
      ({ label, verdict, measured }) => `with ${label}, ${verdict} [${measured}]`,
    )
    return exceptions.length > 0 ? [`† ${finding.statement}: ${exceptions.join('; ')}.`] : []
  })
}

function markdownTable([headings, ...lines]: string[][]): string {
  return [headings, headings.map(() => '---'), ...lines]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n')
}

function anchorOf({ title }: Claim): string {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')
}

/** The page of the manual. */
export function asMarkdown(rows: Row[]): string {
  const rowsOf = ({ id }: Claim): Row[] => rows.filter(({ experiment }) => experiment === id)
  const papers = PAPERS.map((paper) => ({
    ...paper,
    experiments: paper.experiments.filter((claim) => rowsOf(claim).length > 0),
  })).filter(({ experiments }) => experiments.length > 0)
  const summary = papers.flatMap(({ citation, experiments }) =>
    experiments.map((claim, index) => {
      const { verdicts, fragile } = tallyOf(rowsOf(claim))
      const words = Object.entries(verdicts)
        .map(([verdict, count]) => `${count} ${verdict}`)
        .join(', ')
      return [
        index === 0 ? citation : '',
        `[${claim.title}](#${anchorOf(claim)})`,
        words,
        String(fragile || ''),
      ]
    }),
  )
  const sectionOf = (claim: Claim): string[] => [
    `### ${claim.title}`,
    `${claim.source} (\`${claim.id}\`). ${claim.method}`,
    markdownTable([HEADINGS, ...rowsOf(claim).flatMap(linesOf)]),
    ...footnotesOf(rowsOf(claim)),
    ...reasonsOf(rowsOf(claim)).map((reason) => `Likely reason: ${reason}`),
    ...(claim.notRebuilt ? [`Not rebuilt: ${claim.notRebuilt}`] : []),
  ]
  const parts = [
    '# Published claims',
    'Written by `cmt-lab claims --markdown`. The page’s Published claims view runs the same experiments and draws their figures. All use the `ns-2` profile, and no setting is fitted to a result.',
    markdownTable([['Paper', 'Experiment', 'Verdicts on its claims', 'Fragile'], ...summary]),
    '## How a claim is judged',
    `Each is judged by its paper’s own measure and baseline. ${INTERVAL_RULE}`,
    Object.entries(VERDICTS)
      .map(([verdict, meaning]) => `- **${verdict}:** ${meaning}`)
      .join('\n'),
    `${VARIATIONS_RULE} ${MARKS_RULE}`,
    ...papers.flatMap(({ citation, experiments }) => [`## ${citation}`, ...experiments.flatMap(sectionOf)]),
  ]
  return `${parts.join('\n\n')}\n`
}
