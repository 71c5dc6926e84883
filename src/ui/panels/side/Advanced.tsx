import type { ReactElement } from 'react'
import { resolveOptions, SCHEDULERS, SCHEMES } from '../../store/engine.ts'
import { updateFlow, updateOptions } from '../../../scenario/edits/flows.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { CMT_REV_OPTIONS } from '../../../scenario/parameters/multipath-options.ts'
import { PROTOCOL_OPTIONS } from '../../../scenario/parameters/protocol-options.ts'
import type { FlowOptions, Scenario, SctpFlow } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { edit } from '../../store/document.ts'
import { useRun } from '../../store/run.ts'
import { About } from './About.tsx'

type OptionName = keyof FlowOptions

const DELIVERY: OptionName[] = ['unordered', 'streams', 'nrSack', 'delayedAcks', 'sackDelayMs']
const RECOVERY = (Object.keys(PROTOCOL_OPTIONS) as OptionName[]).filter((name) => !DELIVERY.includes(name))

/** There is one pivot fewer than thresholds, so a change to the number of either brings the other along. */
function withMatchingZones(changes: Partial<FlowOptions>, options: FlowOptions): Partial<FlowOptions> {
  const { zonePivots, zoneThresholds } = { ...options, ...changes }
  if (zoneThresholds.length === zonePivots.length + 1) return changes
  return changes.zoneThresholds
    ? {
        ...changes,
        zonePivots: zoneThresholds
          .slice(1)
          .map((_, index) => Number(((index + 1) / zoneThresholds.length).toFixed(2))),
      }
    : { ...changes, zoneThresholds: [0, ...zonePivots].map((_, index) => zoneThresholds[0] + index) }
}

export default function Advanced({ scenario, flow }: { scenario: Scenario; flow: SctpFlow }): ReactElement {
  const options = resolveOptions(flow)
  const scheme = SCHEMES[flow.scheme]
  const hasZones = useRun(({ run }) => {
    const series = run?.overview.flows.find((_, index) => run.scenario.flows[index].id === flow.id)
    return Boolean(series?.zone.values.length)
  })
  const optionFields = (keys: OptionName[]): ReactElement => (
    <ParameterFields
      parameters={PARAMETERS.options}
      keys={keys}
      values={options}
      onChange={(changes, gesture) =>
        edit((now) => updateOptions(now, flow.id, withMatchingZones(changes, options)), gesture)
      }
    />
  )
  const scheduler = SCHEDULERS[options.scheduler]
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
          keys={['profile', 'transferBytes', 'sendBufferBytes', 'readRateMbps', 'startSeconds']}
          values={flow}
          onChange={(changes, gesture) => edit((now) => updateFlow(now, flow.id, changes), gesture)}
        />
      </Section>
      <Section title="Sharing the paths">
        {scheme.allowsScheduler && optionFields(['scheduler'])}
        {scheme.allowsScheduler && <About name={scheduler.label} described={scheduler} />}
        {optionFields(['retransmitPolicy', 'coupling', 'bufferSplitting', 'windowManagement'])}
        {options.windowManagement === 'static' && optionFields(['windowLimitsPackets'])}
      </Section>
      {hasZones && (
        <Section title="Late chunks and zones">
          {optionFields(['interPathResend', 'zoneThresholds', 'zonePivots', 'occurrenceThreshold'])}
        </Section>
      )}
      {scheme.receiverControl && (
        <Section title="Rate control">{optionFields(Object.keys(CMT_REV_OPTIONS) as OptionName[])}</Section>
      )}
      <Section title="Delivery and acks">{optionFields(DELIVERY)}</Section>
      <Section title="Loss and failure">{optionFields(RECOVERY)}</Section>
      <Button
        disabled={Object.keys(flow.options).length === 0}
        onClick={() => edit((now) => updateFlow(now, flow.id, { options: {} }))}
      >
        Reset the options
      </Button>
    </>
  )
}
