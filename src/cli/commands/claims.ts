import type { Claim } from '../../experiments/claims/claim.ts'
import { CLAIMS } from '../../experiments/claims/index.ts'
import { type Finding, VERDICT_RULE } from '../../experiments/claims/verdict.ts'
import { describeUnknownName } from '../../scenario/suggest.ts'
import { InputError } from '../input-error.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { ProgressBar } from '../progress.ts'
import { formatTable } from '../terminal.ts'

type Result = Claim & { findings: Finding[] }

const HEADINGS = ['Claim', 'Published', 'Measured', 'Verdict']
const cellsOf = ({ statement, published, measured, verdict }: Finding): string[] => [
  statement,
  published,
  measured,
  verdict,
]
const reasonsOf = ({ findings }: Result): string[] =>
  [...new Set(findings.map(({ reason }) => reason))].filter(Boolean)

function asText(results: Result[]): string {
  const parts = results.map((result) => {
    const table = formatTable([HEADINGS, ...result.findings.map(cellsOf)], HEADINGS.length)
    return `${result.title} (${result.source})\n${table}${reasonsOf(result)
      .map((reason) => `Likely reason: ${reason}\n`)
      .join('')}`
  })
  return `${parts.join('\n')}\n${VERDICT_RULE}\n`
}

function asMarkdown(results: Result[]): string {
  const row = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`
  const parts = results.flatMap((result) => [
    `## ${result.title}`,
    `${result.source}. ${result.method}`,
    [HEADINGS, HEADINGS.map(() => '---'), ...result.findings.map(cellsOf)].map(row).join('\n'),
    ...reasonsOf(result).map((reason) => `Likely reason: ${reason}`),
  ])
  const lead =
    'Written by `cmt-lab claims --markdown`. The page runs the same experiments, and draws their figures, under Sweep → Published claims. All use the `ns-2` profile, and no setting is fitted to a result.'
  return `${['# Published claims', lead, VERDICT_RULE, ...parts].join('\n\n')}\n`
}

function asJson(results: Result[]): string {
  const rows = results.flatMap(({ id, source, findings }) =>
    findings.map((each) => ({ experiment: id, source, ...each })),
  )
  return `${JSON.stringify(rows, null, 2)}\n`
}

export async function claims(
  ids: string[],
  options: OutputOptions & { json?: boolean; markdown?: boolean },
): Promise<void> {
  const known = CLAIMS.map(({ id }) => id)
  const unknown = ids.find((id) => !known.includes(id))
  if (unknown !== undefined) throw new InputError(`claims: ${describeUnknownName(unknown, known)}`)
  const chosen = CLAIMS.filter(({ id }) => ids.length === 0 || ids.includes(id))
  const bar = new ProgressBar(chosen.length, 'experiments')
  const results = chosen.map((claim, done) => {
    bar.show(done)
    return { ...claim, findings: claim.run().findings }
  })
  bar.clear()
  await writeOutput((options.json ? asJson : options.markdown ? asMarkdown : asText)(results), options)
}
