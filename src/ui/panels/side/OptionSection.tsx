import { X } from 'lucide-react'
import { Fragment, type ReactElement } from 'react'
import { idleOptions, resolveOptions } from '../../store/engine.ts'
import { updateOptions } from '../../../scenario/edits/flows.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { FlowOptions, SctpFlow } from '../../../scenario/types.ts'
import { IconButton } from '../../kit/controls/Button.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { edit } from '../../store/document.ts'
import { idleNote } from './idle-note.ts'

type OptionName = keyof FlowOptions

function removalOf(name: OptionName): Partial<FlowOptions> {
  const isZones = name === 'zonePivots' || name === 'zoneThresholds'
  return isZones ? { zonePivots: undefined, zoneThresholds: undefined } : { [name]: undefined }
}

function IdleOption({
  flow,
  name,
  reason,
}: {
  flow: SctpFlow
  name: OptionName
  reason: string
}): ReactElement {
  const { label } = PARAMETERS.options[name]
  return (
    <div className="row">
      <p className="grow small" role="note">
        <strong>{label}</strong>
        <span>{` is set, but does not apply: ${reason}.`}</span>
      </p>
      <IconButton
        className="quiet"
        label={`Remove the setting of ${label}`}
        icon={X}
        onClick={() => edit((now) => updateOptions(now, flow.id, removalOf(name)))}
      />
    </div>
  )
}

interface Props {
  title: string
  flow: SctpFlow
  names: OptionName[]
  /** To show in place of an option's usual control. */
  controls?: Partial<Record<OptionName, ReactElement | null>>
}

/** An option that does not apply has no control. If the flow sets it, a note stands in its place. */
export function OptionSection({ title, flow, names, controls = {} }: Props): ReactElement | null {
  const options = resolveOptions(flow)
  const idle = idleOptions(flow)
  const shown = names.filter((name) => !idle.has(name) || name in flow.options)
  if (shown.length === 0) return null
  return (
    <Section title={title} note={idleNote(flow, shown)}>
      {shown.map((name) => {
        const reason = idle.get(name)
        return reason ? (
          <IdleOption key={name} {...{ flow, name, reason }} />
        ) : (
          <Fragment key={name}>
            {name in controls ? (
              controls[name]
            ) : (
              <ParameterFields
                parameters={PARAMETERS.options}
                keys={[name]}
                values={options}
                onChange={(changes, gesture) => edit((now) => updateOptions(now, flow.id, changes), gesture)}
              />
            )}
          </Fragment>
        )
      })}
    </Section>
  )
}
