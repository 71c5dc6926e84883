import type { Simulation } from '../simulation/simulation.ts'
import { Recorder, ROWS_PER_EVENT } from './recorder.ts'
import type { Detail } from '../../run/types.ts'

const SLICE_EVENTS = 50_000

/** A whole run as consecutive slices, which together hold every row once. */
export function* sliceDetail(simulation: Simulation): Generator<Detail, void> {
  for (let finished = false; !finished;) {
    const recorder = new Recorder(simulation, SLICE_EVENTS * ROWS_PER_EVENT, { withReceiveRows: true })
    finished = simulation.advance(simulation.endNs, SLICE_EVENTS)
    yield recorder.viewDetail(finished)
  }
}
