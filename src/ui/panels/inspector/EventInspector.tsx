import type { ReactElement } from 'react'
import { replaceEvent } from '../../../scenario/edits/events.ts'
import { findSctpFlow } from '../../../scenario/edits/routing.ts'
import { pathNames } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { FlowChange, LinkChange, Scenario, ScenarioEvent } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { SwitchField } from '../../kit/controls/Field.tsx'
import { ParameterField, ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { pauseAt } from '../../store/clock.ts'
import { edit } from '../../store/document.ts'
import { describeEvent } from '../feed/events.ts'
import { LossFields } from './DropFields.tsx'
import { Sheet } from './Sheet.tsx'

type Change<Set> = (changes: Set, gesture?: string) => void

const LINK_SETTINGS = { ...PARAMETERS.link, ...PARAMETERS.reverse, ...PARAMETERS.event }

function LinkSettings({
  set,
  onChange,
}: {
  set: LinkChange['set']
  onChange: Change<LinkChange['set']>
}): ReactElement {
  const keys = (['up', 'bandwidthMbps', 'delayMs', 'reverseBandwidthMbps', 'reverseDelayMs'] as const).filter(
    (key) => key in set,
  )
  return (
    <>
      <ParameterFields parameters={LINK_SETTINGS} keys={keys} values={set} onChange={onChange} />
      {set.loss && (
        <LossFields
          loss={set.loss}
          onChange={(loss = { model: 'uniform', rate: 0 }, gesture) => onChange({ loss }, gesture)}
        />
      )}
    </>
  )
}

function FlowSettings({
  set,
  names,
  onChange,
}: {
  set: FlowChange['set']
  names: string[]
  onChange: Change<FlowChange['set']>
}): ReactElement {
  const { activePaths, readRateMbps } = set
  const paths = [...names.keys()]
  return (
    <>
      {activePaths &&
        paths.map((path) => (
          <SwitchField
            key={path}
            label={`Use ${names[path]}`}
            help={PARAMETERS.event.activePaths.help}
            value={activePaths.includes(path)}
            onChange={(on) =>
              onChange({
                activePaths: paths.filter((each) => (each === path ? on : activePaths.includes(each))),
              })
            }
          />
        ))}
      {readRateMbps !== undefined && (
        <ParameterField
          parameter={PARAMETERS.event.readRateMbps}
          value={readRateMbps ?? undefined}
          onChange={(rate: number, gesture) => onChange({ readRateMbps: rate ?? null }, gesture)}
        />
      )}
    </>
  )
}

export function EventInspector({ scenario, index }: { scenario: Scenario; index: number }): ReactElement {
  const event = scenario.events[index]
  const flow = 'flow' in event ? findSctpFlow(scenario, event.flow) : undefined
  const change: Change<object> = (changes, gesture) =>
    void edit((now) => replaceEvent(now, index, { ...event, ...changes } as ScenarioEvent), gesture)
  const changeSet: Change<object> = (changes, gesture) =>
    'set' in event && change({ set: { ...event.set, ...changes } }, gesture)
  return (
    <Sheet title={describeEvent(scenario, event)} of={{ kind: 'event', index }}>
      <ParameterFields parameters={PARAMETERS.event} keys={['atSeconds']} values={event} onChange={change} />
      {'link' in event && 'set' in event && <LinkSettings set={event.set} onChange={changeSet} />}
      {'flow' in event && (
        <FlowSettings set={event.set} names={flow ? pathNames(scenario, flow) : []} onChange={changeSet} />
      )}
      <Button onClick={() => pauseAt(event.atSeconds)}>Go there</Button>
    </Sheet>
  )
}
