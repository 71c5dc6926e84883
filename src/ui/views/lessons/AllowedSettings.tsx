import type { ReactElement } from 'react'
import { type Knob, knobLabel, knobsOf, type Value } from '../../../experiments/knobs.ts'
import { type Bounded, boundsOf, describeBounds, withChoice } from '../../../lessons/allowed.ts'
import type { Challenge } from '../../../lessons/challenge.ts'
import { pathNames } from '../../../scenario/names.ts'
import type { NumberListParameter } from '../../../scenario/parameters.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { SwitchField } from '../../kit/controls/Field.tsx'
import { ParameterField } from '../../kit/controls/ParameterField.tsx'
import { writeOwnScheduler } from '../../panels/code/own-scheduler.ts'
import { ZoneBorderFields, zoneLabels } from '../../panels/zones/ZoneFields.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { useShowsCodeEditor } from '../../store/code-editor.ts'
import { edit, useDocument } from '../../store/document.ts'
import { withinBounds } from './challenge.ts'

interface SettingProps {
  knob: Knob
  bounds: Bounded
  scenario: Scenario
  onChange: (value: Value, gesture?: string) => void
}

function flowWith({ path }: Knob, { flows }: Scenario): SctpFlow {
  return flows.find(({ id }) => path.startsWith(`flows.${id}.`)) as SctpFlow
}

/** A list is shown as one control for each path or zone. */
function ListSetting({ knob, bounds, scenario, onChange }: SettingProps): ReactElement {
  const { label, help, item } = knob.parameter as NumberListParameter
  const values = (knob.value ?? []) as number[]
  const flow = flowWith(knob, scenario)
  const paths = pathNames(scenario, flow)
  if (knob.path.endsWith('.zonePivots')) return <ZoneBorderFields flow={flow} onChange={onChange} />
  if (knob.path.endsWith('.backupPaths')) {
    const toggled = (index: number): number[] =>
      [...paths.keys()].filter((each) => values.includes(each) !== (each === index))
    return (
      <>
        {paths.map((name, index) => (
          <SwitchField
            key={index}
            label={`${name} is a backup`}
            value={values.includes(index)}
            onChange={() => onChange(toggled(index))}
          />
        ))}
      </>
    )
  }
  const isZones = knob.path.endsWith('.zoneThresholds')
  if (values.length === 0)
    return <ParameterField parameter={knob.parameter} value={values} onChange={onChange} />
  const labels = isZones ? zoneLabels(values.length) : paths.map((name) => `Limit of ${name}`)
  const parameter = withinBounds({ type: 'number', label, help, ...item }, bounds)
  const fields = values.map((value, index) => (
    <ParameterField
      key={index}
      {...{ parameter, value }}
      label={labels[index]}
      onChange={(next: number, gesture) => onChange(values.with(index, next), gesture)}
    />
  ))
  // Zones are stored from the fullest buffer up, and the gauge reads the other way.
  return <>{isZones ? fields.toReversed() : fields}</>
}

/** The editor has a panel of its own, which is open while the flow runs code. */
function CodeSetting({ knob, scenario }: SettingProps): ReactElement | null {
  const flow = flowWith(knob, scenario)
  const isOpen = useShowsCodeEditor()
  return isOpen ? null : <Button onClick={() => writeOwnScheduler(flow)}>Write your scheduler</Button>
}

function Setting(props: SettingProps): ReactElement {
  const { knob, bounds, onChange } = props
  const { parameter, value } = knob
  if (parameter.type === 'code') return <CodeSetting {...props} />
  const range = describeBounds(knob, bounds)
  return (
    <div>
      {parameter.type === 'list' ? (
        <ListSetting {...props} />
      ) : (
        <ParameterField
          label={knobLabel(knob)}
          parameter={parameter.type === 'number' ? withinBounds(parameter, bounds) : parameter}
          {...{ value, onChange }}
        />
      )}
      {range !== '' && <p className="small muted">{`Allowed: ${range}`}</p>}
    </div>
  )
}

/** The controls of the settings that a challenge lets the student change. */
export function AllowedSettings({ challenge }: { challenge: Challenge }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const locked = useAppearance((appearance) => appearance.locked)
  const knobs = knobsOf(scenario)
  return (
    <fieldset className="stack allowed-settings" aria-label="Settings that you may change" disabled={locked}>
      {challenge.mayChange.map(boundsOf).map((bounds) => {
        const knob = knobs.find((each) => each.path === bounds.path)
        const { path, min = -Infinity, max = Infinity } = bounds
        const choose = (chosen: Value, gesture?: string): void => {
          // A slider stops at round numbers, and the last of those may lie just beyond a bound.
          const value = typeof chosen === 'number' ? Math.min(max, Math.max(min, chosen)) : chosen
          edit((now) => withChoice(challenge, now, { path, value }), gesture)
        }
        return knob && <Setting key={bounds.path} {...{ knob, bounds, scenario }} onChange={choose} />
      })}
    </fieldset>
  )
}
