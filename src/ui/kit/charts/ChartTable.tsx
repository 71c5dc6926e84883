import { type ReactElement, useMemo } from 'react'
import { formatNumber } from '../../../text/numbers.ts'
import { chartTable } from './readings.ts'
import type { ChartSpec } from './types.ts'

const MAX_ROWS = 200

export function ChartTable({ spec }: { spec: ChartSpec }): ReactElement {
  const { head, rows, totalRows } = useMemo(() => chartTable(spec, MAX_ROWS), [spec])
  return (
    <div className="chart-table" tabIndex={0} role="group" aria-label={`${spec.title}: table`}>
      <table className="table">
        {totalRows > rows.length && (
          <caption className="muted">
            {`${rows.length} of ${formatNumber(totalRows)} rows, evenly spaced`}
          </caption>
        )}
        <thead>
          <tr>
            {head.map((text, column) => (
              <th key={column} scope="col" className="number">
                {text}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((text, column) => (
                <td key={column} className="number">
                  {text}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
