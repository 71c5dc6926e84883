import { type ReactElement, useState } from 'react'
import type { SchedulerView } from '../../../run/scheduler-fields.ts'
import { pathNames } from '../../../scenario/names.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import '../../kit/code/code.css'
import './code-panel.css'
import { seenRows } from './seen.ts'

interface Props {
  caption: string
  seen: SchedulerView
  scenario: Scenario
  flow: SctpFlow
}

/** The arguments of one call: at first, only the fields that the code names. */
export function SeenTable({ caption, seen, scenario, flow }: Props): ReactElement {
  const [showsAll, setShowsAll] = useState(false)
  const names = pathNames(scenario, flow)
  const rows = seenRows(seen, flow.options.schedulerCode ?? '').filter(({ isUsed }) => isUsed || showsAll)
  return (
    <div className="seen small">
      <table className="table">
        <thead>
          <tr>
            <th scope="col">{caption}</th>
            {seen.paths.map((_, index) => (
              <th key={index} scope="col" className="number" style={{ color: `var(--path-text-${index})` }}>
                {names[index]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody translate="no">
          {rows.map(({ name, values }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {values.map((value, index) => (
                <td key={index} className="number" colSpan={seen.paths.length / values.length}>
                  {value}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <button type="button" className="link-button muted" onClick={() => setShowsAll(!showsAll)}>
        {showsAll ? 'Show only the fields that the code uses' : 'Show all fields'}
      </button>
    </div>
  )
}
