import { Eye } from 'lucide-react'
import { type ReactElement, useMemo } from 'react'
import { type Challenge, measuresOf } from '../../../../lessons/challenge.ts'
import { wordsOf } from '../../../../lessons/marking/find-links.ts'
import type { HandIns } from '../../../../lessons/marking/hand-ins.ts'
import { type Mark, resultOf } from '../../../../lessons/marking/results.ts'
import { shorten } from '../../../../scenario/quote.ts'
import { IconButton } from '../../../kit/controls/Button.tsx'
import { parseLink } from '../../../store/engine.ts'
import { listChanges } from '../attempt.ts'
import { formatAgainst } from '../challenge.ts'
import { goTo, usePlace } from '../place.ts'
import { HAND_IN_ID } from '../settings.ts'
import { putOnPage } from '../stage.ts'
import { namingColumns, nameOf } from './names.ts'
import { useMarking } from './store.ts'

const RESULTS = {
  pass: { words: '✓ Pass', look: 'good' },
  fail: { words: '✗ Fail', look: 'trouble' },
  unreadable: { words: '? Not readable', look: 'unreadable' },
  'not marked': { words: '–', look: '' },
}

interface Props {
  challenge: Challenge
  handIns: HandIns
  marks: (Mark | undefined)[]
}

/** Who it is, the mark, and then the platform's other columns, of which there may be dozens. */
export function MarksTable({ challenge, handIns, marks }: Props): ReactElement {
  const { marked } = usePlace()
  const { header, rows } = handIns
  const measures = measuresOf(challenge)
  const goals = challenge.goals.filter(
    ([id], index, all) => all.findIndex(([other]) => other === id) === index,
  )
  const { words, names, leading, others } = useMemo(() => {
    const first = namingColumns(handIns)
    return {
      words: handIns.rows.map(({ cells }) => cells.map((cell) => shorten(wordsOf(cell)))),
      names: handIns.rows.map((_, row) => nameOf(handIns, row, first)),
      leading: first,
      others: [...handIns.header.keys()].filter((column) => !first.includes(column)),
    }
  }, [handIns])
  const open = (row: number, link: string): void => {
    useMarking.setState({ openedRow: row })
    putOnPage({ scenario: parseLink(link).scenario, flow: challenge.flow })
    goTo({ id: HAND_IN_ID, marked })
  }
  const headings = (columns: number[]): ReactElement[] =>
    columns.map((column) => <th key={column}>{shorten(header[column].replace(/^column_/, 'Column '))}</th>)
  return (
    <div className="card scrolls marks" tabIndex={0} role="group" aria-label="Table of marks">
      <table className="table">
        <thead>
          <tr>
            {headings(leading)}
            <th>Result</th>
            {goals.map(([id]) => {
              const { label, unit } = measures.find((each) => each.id === id) ?? {}
              return (
                <th key={id} className="number">
                  {unit ? `${label}, ${unit}` : label}
                </th>
              )
            })}
            <th>Why it fails</th>
            <th>Run</th>
            {headings(others)}
          </tr>
        </thead>
        <tbody>
          {rows.map((_, row) => {
            const { measured, forbidden = [], notes = [], link } = marks[row] ?? {}
            const result = RESULTS[marks[row]?.isUnreadable ? 'unreadable' : resultOf(marks[row])]
            return (
              <tr key={row}>
                {leading.map((column) => (
                  <th key={column} scope="row">
                    {words[row][column]}
                  </th>
                ))}
                <td className={result.look}>{result.words}</td>
                {goals.map((goal) => (
                  <td key={goal[0]} className="number">
                    {measured && formatAgainst(goal, measured[goal[0]])}
                  </td>
                ))}
                <td className="why">
                  {forbidden.length > 0 && <strong>{`Changed ${listChanges(forbidden)}. `}</strong>}
                  <span>{notes.join(' ')}</span>
                </td>
                <td>
                  {link && (
                    <IconButton
                      className="quiet"
                      label={`Open the run of ${names[row]}`}
                      icon={Eye}
                      onClick={() => open(row, link)}
                    />
                  )}
                </td>
                {others.map((column) => (
                  <td key={column} className="muted">
                    {words[row][column]}
                  </td>
                ))}
              </tr>
            )
          })}
        </tbody>
      </table>
    </div>
  )
}
