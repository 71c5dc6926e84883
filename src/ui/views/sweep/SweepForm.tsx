import type { ReactElement } from 'react'
import { choicesOf } from '../../store/engine.ts'
import { findIdleOptions, usefulKnobs } from '../../../experiments/idle-options.ts'
import { findKnob, knobsOf } from '../../../experiments/knobs.ts'
import { offeredMeasures } from '../../../experiments/measures.ts'
import type { SweepPlan } from '../../../experiments/sweep/plan.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { type Option, Select, SelectField, SwitchField } from '../../kit/controls/Field.tsx'
import { NumberField } from '../../kit/controls/NumberField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { IdleNotes, knobOptions } from '../../kit/workbench/knobs.tsx'
import type { Subject } from '../../kit/workbench/NeedsFlow.tsx'
import { AxisValues } from './AxisValues.tsx'
import { axesOf, SEEDS_PARAMETER, suggestedValues, type SweepSettings, type TypedAxis } from './settings.ts'

interface Props extends Subject {
  settings: SweepSettings
  /** Absent while the settings make none. */
  plan?: SweepPlan
  onChange: (changes: Partial<SweepSettings>) => void
}

const NOTHING = { value: 'nothing', label: 'Nothing' }
const ORDINALS = ['First', 'Second']

export function SweepForm({ settings, plan, onChange, ...subject }: Props): ReactElement {
  const { scenario, flowIndex } = subject
  const flow = scenario.flows[flowIndex] as SctpFlow
  const axes = axesOf(settings, subject)
  const schemePath = `flows.${flow.id}.scheme`
  // An axis keeps its own knob on offer, even if that has ceased to apply.
  const optionsFor = (index: number): Option<string>[] => {
    const others = plan?.axes.filter(({ path }) => path !== axes[index]?.path) ?? [
      { path: schemePath, values: settings.schemes.length > 0 ? settings.schemes : [flow.scheme] },
    ]
    const useful = new Set([axes[index]?.path, ...usefulKnobs(scenario, others).map(({ path }) => path)])
    return knobOptions(
      knobsOf(scenario).filter(
        ({ path, parameter }) =>
          useful.has(path) && parameter.type !== 'code' && path !== 'seed' && path !== schemePath,
      ),
    )
  }
  const options = ORDINALS.map((_, index) => optionsFor(index))
  const changePlan = (changes: Partial<SweepSettings>): void => onChange({ ...changes, started: false })
  const setAxis = (index: number, ...axis: TypedAxis[]): void =>
    changePlan({ axes: axes.toSpliced(index, 1, ...axis) })
  const schemes = choicesOf(PARAMETERS.flow.scheme)
  const setScheme = (name: string, isOn: boolean): void =>
    changePlan({
      schemes: schemes
        .map(({ value }) => value)
        .filter((each) => (each === name ? isOn : settings.schemes.includes(each))),
    })
  return (
    <>
      {ORDINALS.map((ordinal, index) => (
        <div key={ordinal} className="stack sweep-axis">
          <h2>{index === 0 ? 'Vary' : 'And vary'}</h2>
          <Select
            aria-label={`${ordinal} parameter`}
            prompt="Pick a parameter"
            options={index === 0 ? options[index] : [NOTHING, ...options[index]]}
            value={
              axes[index]
                ? options[index].find(({ value }) => value === axes[index].path)?.value
                : NOTHING.value
            }
            onChange={(path) =>
              path === NOTHING.value
                ? setAxis(index)
                : setAxis(index, { path, text: suggestedValues(findKnob(scenario, path), flow) })
            }
          />
          {axes[index] && (
            <AxisValues
              ordinal={ordinal}
              knob={knobsOf(scenario).find(({ path }) => path === axes[index].path)}
              text={axes[index].text}
              onChange={(text) => setAxis(index, { ...axes[index], text })}
            />
          )}
        </div>
      ))}
      {plan && <IdleNotes options={findIdleOptions(scenario, plan.axes)} />}
      <fieldset className="sweep-schemes">
        <legend>Schemes</legend>
        {schemes.map(({ value, label, help }) => (
          <label key={value} title={help}>
            <input
              type="checkbox"
              checked={settings.schemes.includes(value)}
              onChange={({ target }) => setScheme(value, target.checked)}
            />
            <span>{label}</span>
          </label>
        ))}
      </fieldset>
      <Section title="What the schemes are">
        <p className="small">
          A scheme is a way to use the paths. CMT sends on all of them at once. The SMT schemes also send data
          again on the fast path if it is late on a slow one.
        </p>
        {schemes.map(({ value, label, help }) => (
          <p key={value} className="small">
            <strong>{label}</strong>
            <span>{`: ${help}`}</span>
          </p>
        ))}
      </Section>
      <NumberField
        parameter={SEEDS_PARAMETER}
        value={settings.seeds}
        onChange={(seeds) => changePlan({ seeds })}
      />
      <SelectField
        label="Measure"
        options={offeredMeasures(scenario, flow, axes).map(({ id, label }) => ({ value: id, label }))}
        value={settings.measureId}
        onChange={(measureId) => onChange({ measureId })}
      />
      <SwitchField label="Heat map" value={settings.heatMap} onChange={(heatMap) => onChange({ heatMap })} />
    </>
  )
}
