import type { Scenario } from '../../scenario/types.ts'
import { FlowGauges } from './flow-gauges.ts'
import { Gauge } from './gauge.ts'
import type { RecordingClock } from './recording-clock.ts'
import type { SeriesSet } from '../../run/types.ts'

/** All the gauges of a run. */
export class GaugeSet {
  readonly queues: Gauge[]
  readonly flows: FlowGauges[]

  constructor({ flows, links }: Scenario, clock: RecordingClock) {
    this.queues = Array.from({ length: 2 * links.length }, () => new Gauge(clock))
    this.flows = flows.map((flow) => new FlowGauges(flow.kind === 'sctp' ? flow.paths.length : 0, clock))
  }

  /** As `Gauge.clear`. */
  clear(given: boolean): void {
    for (const part of [...this.queues, ...this.flows]) part.clear(given)
  }

  /** Shares the gauges' memory. */
  view(): SeriesSet {
    return {
      queuePackets: this.queues.map((gauge) => gauge.view()),
      flows: this.flows.map((flow) => flow.view()),
    }
  }
}
