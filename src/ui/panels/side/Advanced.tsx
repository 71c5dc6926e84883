import type { ReactElement } from 'react'
import { resolveOptions, schedulerRow } from '../../store/engine.ts'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { CMT_REV_OPTIONS } from '../../../scenario/parameters/multipath-options.ts'
import { PROTOCOL_OPTIONS } from '../../../scenario/parameters/protocol-options.ts'
import type { FlowOptions, Scenario, SctpFlow } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { edit } from '../../store/document.ts'
import { About } from './About.tsx'
import { BackupSection, MessageSection } from './ApplicationSections.tsx'
import { OptionSection } from './OptionSection.tsx'

type OptionName = keyof FlowOptions

const SHARING: OptionName[] = [
  'scheduler',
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

export default function Advanced({ scenario, flow }: { scenario: Scenario; flow: SctpFlow }): ReactElement {
  const scheduler = schedulerRow(resolveOptions(flow).scheduler)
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
        after={{ scheduler: <About name={scheduler.label} described={scheduler} /> }}
      />
      <OptionSection title="Late chunks and zones" flow={flow} names={ZONES} />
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
