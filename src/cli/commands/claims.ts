import type { Claim } from '../../experiments/claims/claim.ts'
import { CLAIMS } from '../../experiments/claims/index.ts'
import { carryOut, Lab } from '../../experiments/claims/lab.ts'
import {
  asMarkdown,
  footnotesOf,
  HEADINGS,
  INTERVAL_RULE,
  linesOf,
  MARKS_RULE,
  reasonsOf,
  type Row,
} from '../../experiments/claims/report.ts'
import { VERDICTS } from '../../experiments/claims/verdict.ts'
import { describeUnknownName } from '../../scenario/suggest.ts'
import { runBatch } from '../batch.ts'
import { InputError } from '../input-error.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { formatTable } from '../terminal.ts'

async function rowsOf(chosen: Claim[]): Promise<Row[]> {
  const labs = chosen.map(() => new Lab())
  const outcomes = chosen.map((claim, index) => claim.plan(labs[index]))
  await runBatch('runs', (pool) => carryOut(labs, pool.runner('runTrial')))
  return chosen.flatMap(({ id, source }, index) =>
    outcomes[index]().findings.map((finding) => ({ experiment: id, source, ...finding })),
  )
}

function asText(chosen: Claim[], rows: Row[]): string {
  const parts = chosen.map(({ id, title, source }) => {
    const own = rows.filter(({ experiment }) => experiment === id)
    const notes = [...footnotesOf(own), ...reasonsOf(own).map((reason) => `Likely reason: ${reason}`)]
    const table = formatTable([HEADINGS, ...own.flatMap(linesOf)], HEADINGS.length)
    return `${title} (${source})\n${table}${notes.map((note) => `${note}\n`).join('')}`
  })
  const meanings = Object.entries(VERDICTS).map(([verdict, meaning]) => `${verdict}: ${meaning}\n`)
  return `${parts.join('\n')}\n${INTERVAL_RULE}\n${MARKS_RULE}\n${meanings.join('')}`
}

export async function claims(
  ids: string[],
  options: OutputOptions & { json?: boolean; markdown?: boolean },
): Promise<void> {
  const known = CLAIMS.map(({ id }) => id)
  const unknown = ids.find((id) => !known.includes(id))
  if (unknown !== undefined) throw new InputError(`claims: ${describeUnknownName(unknown, known)}`)
  const chosen = CLAIMS.filter(({ id }) => ids.length === 0 || ids.includes(id))
  const rows = await rowsOf(chosen)
  const text = options.json
    ? `${JSON.stringify(rows, null, 2)}\n`
    : options.markdown
      ? asMarkdown(rows)
      : asText(chosen, rows)
  await writeOutput(text, options)
}
