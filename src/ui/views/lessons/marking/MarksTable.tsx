import { ArrowDown, ArrowUp, ChevronsUpDown, Eye } from 'lucide-react'
import { type ReactElement, useMemo } from 'react'
import type { Challenge } from '../../../../lessons/challenge.ts'
import { type HandIns, nameOf, namingColumns } from '../../../../lessons/marking/hand-ins.ts'
import { isContest, type Marks } from '../../../../lessons/marking/results.ts'
import { IconButton } from '../../../kit/controls/Button.tsx'
import { parseLink } from '../../../store/engine.ts'
import { listChanges } from '../attempt.ts'
import { goTo, usePlace } from '../place.ts'
import { HAND_IN_ID } from '../settings.ts'
import { putOnPage } from '../stage.ts'
import { type Column, markColumns, ownColumn, sortedRows } from './columns.ts'
import { useMarking } from './store.ts'

interface Props {
  challenge: Challenge
  handIns: HandIns
  marks: Marks
}

/** Who it is, the mark, and then the platform's other columns, of which there may be dozens. */
export function MarksTable({ challenge, handIns, marks }: Props): ReactElement {
  const { marked } = usePlace()
  const { names, leading, others } = useMemo(() => {
    const naming = namingColumns(handIns)
    const rest = [...handIns.header.keys()].filter((column) => !naming.includes(column))
    return {
      names: handIns.rows.map((_, row) => nameOf(handIns, row, naming)),
      leading: naming.map((column) => ownColumn(handIns, column)),
      others: rest.map((column) => ({ ...ownColumn(handIns, column), className: 'muted' })),
    }
  }, [handIns])
  const points = useMarking((marking) => marking.points)
  const { main, details } = useMemo(() => markColumns(challenge, marks, points), [challenge, marks, points])
  const all = [...leading, ...main, ...details, ...others]
  const sorting = useMarking((marking) => marking.sorting)
  const sorted = sorting
    ? all.find(({ heading }) => heading === sorting.heading)
    : isContest(challenge) && main[0]
  const isDescending = sorting?.isDescending ?? false
  const rows = sorted ? sortedRows(sorted, isDescending) : [...marks.keys()]
  const open = (row: number, link: string): void => {
    useMarking.setState({ openedRow: row })
    putOnPage({ scenario: parseLink(link).scenario, flow: challenge.flow })
    goTo({ id: HAND_IN_ID, marked })
  }
  const headingOf = (column: Column, key: number): ReactElement => {
    const { heading, className } = column
    const isSorted = column === sorted
    const Arrow = isSorted ? (isDescending ? ArrowDown : ArrowUp) : ChevronsUpDown
    return (
      <th
        key={key}
        className={className}
        aria-sort={isSorted ? (isDescending ? 'descending' : 'ascending') : undefined}
      >
        <button
          type="button"
          onClick={() =>
            useMarking.setState({ sorting: { heading, isDescending: isSorted && !isDescending } })
          }
        >
          <span>{heading}</span>
          <Arrow aria-hidden />
        </button>
      </th>
    )
  }
  const cellsOf = (columns: Column[], row: number): ReactElement[] =>
    columns.map(({ cells, className }, key) => (
      <td key={key} className={cells[row]?.className ?? className}>
        {cells[row]?.text}
      </td>
    ))
  return (
    <div className="card scrolls marks" tabIndex={0} role="group" aria-label="Table of marks">
      <table className="table">
        <thead>
          <tr>
            {[...leading, ...main].map(headingOf)}
            <th>Run</th>
            <th className="why-heading">Why it fails</th>
            {[...details, ...others].map(headingOf)}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => {
            const { forbidden = [], notes = [], link } = marks[row] ?? {}
            return (
              <tr key={row}>
                {leading.map(({ cells }, key) => (
                  <th key={key} scope="row">
                    {cells[row]?.text}
                  </th>
                ))}
                {cellsOf(main, row)}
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
                <td className="why">
                  {forbidden.length > 0 && <strong>{`Changed ${listChanges(forbidden)}. `}</strong>}
                  <span>{notes.join(' ')}</span>
                </td>
                {cellsOf([...details, ...others], row)}
              </tr>
            )
          })}
        </tbody>
      </table>
    </div>
  )
}
