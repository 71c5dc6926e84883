import type { ReactElement } from 'react'
import { formatNumber } from '../../../text/numbers.ts'
import { EnlargeButton } from '../controls/Enlarge.tsx'
import { heatColours } from './heat.ts'
import './HeatMap.css'
import { useListedOnScreen } from './on-screen.ts'
import type { HeatMapSpec } from './types.ts'

interface Props {
  spec: HeatMapSpec
  onPick: (column: number, row: number) => void
  pickHint: string
}

/** A table with a number in each coloured cell, so it is its own text alternative. */
export function HeatMap({ spec, onPick, pickHint }: Props): ReactElement {
  useListedOnScreen(spec)
  return (
    <div className="enlargeable">
      <EnlargeButton name={spec.title} />
      <div className="scrolls">
        <table className="heat-map">
          <caption>
            <strong>{spec.title}</strong> <span className="muted">{`across: ${spec.x.label}`}</span>
          </caption>
          <thead>
            <tr>
              <th scope="col">{spec.y.label}</th>
              {spec.x.categories.map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {spec.cells.map((values, row) => (
              <tr key={row}>
                <th scope="row">{spec.y.categories[row]}</th>
                {values.map((value, column) => (
                  <td key={column}>
                    {!Number.isNaN(value) && (
                      <button
                        type="button"
                        title={pickHint}
                        style={heatColours(spec, value)}
                        onClick={() => onPick(column, row)}
                      >
                        {formatNumber(value)}
                      </button>
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  )
}
