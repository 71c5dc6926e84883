import type { ReactElement } from 'react'
import { findDepartures } from '../../../experiments/models/departures.ts'
import { packetsIn, type PathInputs } from '../../../experiments/models/inputs.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { counted } from '../../../text/numbers.ts'
import { Section } from '../../kit/controls/Section.tsx'

const HIGH_LOSS = 0.01
const SMALL_WINDOW_PACKETS = 5

export function Assumptions({
  scenario,
  flow,
  inputs,
}: {
  scenario: Scenario
  flow: SctpFlow
  inputs: PathInputs
}): ReactElement {
  const departures = [
    ...(inputs.lossRate > HIGH_LOSS
      ? ['Above 1% loss, timeouts and losses in recovery matter, and the models simplify both.']
      : []),
    ...(packetsIn(inputs.bufferBytes) < SMALL_WINDOW_PACKETS
      ? ['So small a window never gathers the reports for a fast retransmit.']
      : []),
    ...findDepartures(scenario, flow),
  ]
  return (
    <>
      <Section title="What the models assume">
        <p className="small">
          <strong>Markov:</strong> one path at a time, a window of packets each round, random loss, a queue
          that never overflows, and no waiting in the buffer.
        </p>
        <p className="small">
          <strong>Renewal:</strong> the same, averaged over one cycle from loss to loss. It is instant, and
          rougher.
        </p>
      </Section>
      {departures.length > 0 && (
        <Section title="How your scenario differs" note={counted(departures.length, 'way')}>
          <ul className="small departures">
            {departures.map((sentence) => (
              <li key={sentence}>{sentence}</li>
            ))}
          </ul>
        </Section>
      )}
    </>
  )
}
