import type { ReactElement } from 'react'
import type { Measure, Measured } from '../../../experiments/measures.ts'
import { formatDifference, formatNumber } from '../../../text/numbers.ts'

interface Props {
  label: string
  measures: Omit<Measure, 'read'>[]
  columns: { name: string; values: Measured }[]
  /** Adds each value's difference from that of the first column. */
  againstFirst?: boolean
}

export function MeasureTable({ label, measures, columns, againstFirst }: Props): ReactElement {
  return (
    <div className="scrolls" role="group" aria-label={label} tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            <th scope="col">{label}</th>
            {columns.map(({ name }) => (
              <th key={name} scope="col" className="number">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {measures
            .filter(({ id }) => columns.some(({ values }) => typeof values[id] === 'number'))
            .map(({ id, label: name, unit }) => (
              <tr key={id}>
                <th scope="row">
                  <span>{`${name} `}</span>
                  {unit && <span className="muted">{`(${unit})`}</span>}
                </th>
                {columns.map(({ values }, index) => {
                  const [value, base] = [values[id] ?? NaN, columns[0].values[id] ?? NaN]
                  return (
                    <td key={index} className="number">
                      <span>{formatNumber(value)}</span>
                      {againstFirst && index > 0 && !Number.isNaN(value + base) && (
                        <span className="muted">{` (${formatDifference(value, base)})`}</span>
                      )}
                    </td>
                  )
                })}
              </tr>
            ))}
        </tbody>
      </table>
    </div>
  )
}
