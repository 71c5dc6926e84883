import type { ReactElement } from 'react'
import { MOMENT } from '../../../scenario/parameters/kinds.ts'
import { SelectField, SwitchField } from '../../kit/controls/Field.tsx'
import { NumberField } from '../../kit/controls/NumberField.tsx'
import { type ChartName, CHARTS } from '../../panels/charts/catalogue.ts'
import { SPEED_OPTIONS } from '../../panels/timeline/Transport.tsx'
import { PANELS } from '../../store/layout.ts'
import { ANIMATED_PANELS, type Plan } from './plan.ts'

const FROM = { ...MOMENT, label: 'From', help: 'The moment of the run at which the animation begins.' }
const TO = { ...MOMENT, label: 'To', help: 'The moment of the run at which it ends, and a GIF begins again.' }
const WIDTH_OPTIONS = [960, 1280, 1920].map((value) => ({ value, label: `${value} pixels` }))
const THEME_OPTIONS = [
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const

/** A choice with one name put in or taken out, in the order of all. */
function switched<Name>(all: readonly Name[], chosen: Name[], name: Name, isOn: boolean): Name[] {
  return all.filter((each) => (each === name ? isOn : chosen.includes(each)))
}

interface Props {
  plan: Plan
  /** Those on offer. */
  charts: ChartName[]
  onChange: (changes: Partial<Plan>) => void
}

export function PlanFields({ plan, charts, onChange }: Props): ReactElement {
  return (
    <>
      <NumberField
        parameter={FROM}
        value={plan.fromSeconds}
        onChange={(fromSeconds) => onChange({ fromSeconds })}
      />
      <NumberField parameter={TO} value={plan.toSeconds} onChange={(toSeconds) => onChange({ toSeconds })} />
      <SelectField
        label="Speed"
        options={SPEED_OPTIONS}
        value={plan.speed}
        onChange={(speed) => onChange({ speed })}
      />
      <SelectField
        label="Width"
        options={WIDTH_OPTIONS}
        value={plan.widthPixels}
        onChange={(widthPixels) => onChange({ widthPixels })}
      />
      <SelectField
        label="Colours"
        options={THEME_OPTIONS}
        value={plan.theme}
        onChange={(theme) => onChange({ theme })}
      />
      <h3>
        Show <span className="muted">(the fewer, the larger the type)</span>
      </h3>
      {ANIMATED_PANELS.map((name) => (
        <SwitchField
          key={name}
          label={PANELS[name]}
          value={plan.panels.includes(name)}
          onChange={(isOn) => onChange({ panels: switched(ANIMATED_PANELS, plan.panels, name, isOn) })}
        />
      ))}
      {charts.map((name) => (
        <SwitchField
          key={name}
          label={`Chart: ${CHARTS[name].title}`}
          value={plan.charts.includes(name)}
          onChange={(isOn) => onChange({ charts: switched(charts, plan.charts, name, isOn) })}
        />
      ))}
    </>
  )
}
