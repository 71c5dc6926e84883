import { greatest } from 'd3-array'
import { CASES, GROUPS } from './cases.ts'
import { errorOf, medianError, ourMbps } from './goodput.ts'

const percent = (share: number): string => `${(100 * Math.abs(share)).toFixed(1)}%`
const signed = (share: number): string => (share < 0 ? '−' : '+') + percent(share)

function table(header: string[], rows: (string | number)[][]): string {
  const rule = header.map((_, column) => (column === 0 ? '---' : '--:'))
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

export function groupTable(): string {
  return table(
    ['Runs', 'Count', 'Median error', 'Largest'],
    Object.entries({ ...GROUPS, All: CASES }).map(([group, cases]) => {
      const largest = greatest(cases.map(errorOf), (error) => Math.abs(error)) as number
      return [group, cases.length, percent(medianError(cases)), signed(largest)]
    }),
  )
}

export function caseTable(): string {
  return table(
    ['Case', 'usrsctp, Mbps', 'Ours', 'Error'],
    CASES.map((each) => [
      each.name,
      each.recordedMbps.toFixed(4),
      ourMbps(each).toFixed(4),
      signed(errorOf(each)),
    ]),
  )
}
