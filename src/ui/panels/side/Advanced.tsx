import type { ReactElement } from 'react'
import { choicesOf, OWN_SCHEDULER, resolveOptions, schedulerRow } from '../../store/engine.ts'
import { updateFlow, updateOptions } from '../../../scenario/edits/flows.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { CMT_REV_OPTIONS } from '../../../scenario/parameters/multipath-options.ts'
import { PROTOCOL_OPTIONS } from '../../../scenario/parameters/protocol-options.ts'
import type { FlowOptions, Scenario, SctpFlow } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { SelectField } from '../../kit/controls/Field.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { setCodeEditorOpen } from '../../store/code-editor.ts'
import { edit } from '../../store/document.ts'
import { writeOwnScheduler } from '../code/own-scheduler.ts'
import { ZoneFields } from '../zones/ZoneFields.tsx'
import { About } from './About.tsx'
import { BackupSection, MessageSection } from './ApplicationSections.tsx'
import { OptionSection } from './OptionSection.tsx'

type OptionName = keyof FlowOptions

const SHARING: OptionName[] = [
  'scheduler',
  'schedulerCode',
  'retransmitPolicy',
  'coupling',
  'bufferSplitting',
  'windowManagement',
  'windowLimitsPackets',
]
const ZONES: OptionName[] = ['interPathResend', 'zoneThresholds', 'zonePivots', 'occurrenceThreshold']
const RATES = Object.keys(CMT_REV_OPTIONS) as OptionName[]
const DELIVERY: OptionName[] = ['unordered', 'streams', 'nrSack', 'delayedAcks', 'sackDelayMs']
const RECOVERY = (Object.keys(PROTOCOL_OPTIONS) as OptionName[]).filter((name) => !DELIVERY.includes(name))

function SchedulerField({ flow }: { flow: SctpFlow }): ReactElement {
  const { scheduler } = resolveOptions(flow)
  const row = schedulerRow(scheduler)
  const { label, help } = PARAMETERS.options.scheduler
  const options = choicesOf(PARAMETERS.options.scheduler).map((choice) =>
    choice.value === OWN_SCHEDULER && scheduler !== OWN_SCHEDULER
      ? { ...choice, label: 'Write your own' }
      : choice,
  )
  const choose = (name: string): void =>
    name === OWN_SCHEDULER
      ? writeOwnScheduler(flow)
      : void edit((now) => updateOptions(now, flow.id, { scheduler: name }))
  return (
    <>
      <SelectField {...{ label, help, options }} value={scheduler} onChange={choose} />
      {scheduler !== OWN_SCHEDULER && <About name={row.label} described={row} />}
    </>
  )
}

export default function Advanced({ scenario, flow }: { scenario: Scenario; flow: SctpFlow }): ReactElement {
  return (
    <>
      <ParameterFields
        parameters={PARAMETERS.run}
        keys={['durationSeconds', 'seed']}
        values={scenario}
        onChange={(changes, gesture) => edit((now) => ({ ...now, ...changes }), gesture)}
      />
      <Section title="Transfer">
        <ParameterFields
          parameters={PARAMETERS.flow}
          keys={[
            'profile',
            'transferBytes',
            'sendBufferBytes',
            'readRateMbps',
            'startSeconds',
            'stopSeconds',
          ]}
          values={flow}
          onChange={(changes, gesture) => edit((now) => updateFlow(now, flow.id, changes), gesture)}
        />
      </Section>
      <MessageSection flow={flow} />
      {flow.paths.length > 1 && <BackupSection {...{ scenario, flow }} />}
      <OptionSection
        title="Sharing the paths"
        flow={flow}
        names={SHARING}
        controls={{
          scheduler: <SchedulerField flow={flow} />,
          schedulerCode: <Button onClick={() => setCodeEditorOpen(true)}>Show the code</Button>,
        }}
      />
      <OptionSection
        title="Late chunks and zones"
        flow={flow}
        names={ZONES}
        controls={{ zoneThresholds: <ZoneFields flow={flow} />, zonePivots: null }}
      />
      <OptionSection title="Rate control" flow={flow} names={RATES} />
      <OptionSection title="Delivery and acks" flow={flow} names={DELIVERY} />
      <OptionSection title="Loss and failure" flow={flow} names={RECOVERY} />
      <Button
        disabled={Object.keys(flow.options).length === 0}
        onClick={() => edit((now) => updateFlow(now, flow.id, { options: {} }))}
      >
        Reset the options
      </Button>
    </>
  )
}
