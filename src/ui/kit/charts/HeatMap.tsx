import { interpolateCividis, lab, scaleSequential } from 'd3'
import type { ReactElement } from 'react'
import { formatNumber } from '../../../text/numbers.ts'
import { EnlargeButton } from '../controls/Enlarge.tsx'
import './HeatMap.css'
import type { HeatMapSpec } from './types.ts'

interface Props {
  spec: HeatMapSpec
  onPick: (column: number, row: number) => void
  pickHint: string
}

/** The lightness at which black and white text are equally legible. */
const DARK_BELOW = 49

function heatColours({ domain }: HeatMapSpec, value: number): { background: string; color: string } {
  const background = scaleSequential(domain, interpolateCividis)(value)
  return { background, color: lab(background).l < DARK_BELOW ? '#ffffff' : '#000000' }
}

/** A table with a number in each coloured cell, so it is its own text alternative. */
export function HeatMap({ spec, onPick, pickHint }: Props): ReactElement {
  return (
    <div className="enlargeable">
      <EnlargeButton name={spec.title} />
      <div className="scrolls">
        <table className="heat-map">
          <caption>
            <strong>{spec.title}</strong>{' '}
            <span className="muted">
              {[spec.subtitle, `across: ${spec.x.label}`].filter(Boolean).join(' · ')}
            </span>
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
