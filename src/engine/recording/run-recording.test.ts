import { describe, expect, test } from 'vitest'
import { recordRun, SERVICES, simulate, streamDetail } from '../../experiments/simulate.ts'
import { parseScenario } from '../read-scenario.ts'
import { SCHEDULERS } from '../schemes/scheduler/table.ts'
import { SCHEMES } from '../schemes/table.ts'
import { Chunk, EventKind, Fate } from '../../run/codes.ts'
import { RunRecording } from './run-recording.ts'
import { valueAt } from '../../run/series.ts'
import { transferablesOf } from '../../run/transferables.ts'

const SMALL = { sliceEvents: 20, shortRunRows: 3000, stretchRows: 2000, checkpointBytes: Infinity }

function busyScenario(flow = {}, durationSeconds = 40) {
  return parseScenario({
    version: 1,
    durationSeconds,
    nodes: ['A', 'B'].map((id) => ({ id, kind: 'host' })),
    links: [
      {
        id: 'p1',
        from: 'A',
        to: 'B',
        bandwidthMbps: 0.5,
        delayMs: 45,
        loss: { model: 'uniform', rate: 0.01 },
      },
      { id: 'p2', from: 'A', to: 'B', bandwidthMbps: 2, delayMs: 20, jitterMs: 2 },
    ],
    flows: [
      { id: 'main', kind: 'sctp', from: 'A', to: 'B', paths: [['p1'], ['p2']], readRateMbps: 1.5, ...flow },
      { id: 'noise', kind: 'pareto', from: 'A', to: 'B', path: ['p2'], rateMbps: 0.5 },
    ],
    events: [{ atSeconds: 31, link: 'p2', set: { bandwidthMbps: 1 } }],
  })
}

function recordAsLong(scenario) {
  const recording = new RunRecording(scenario, SERVICES, SMALL)
  while (!recording.finished) recording.advance()
  return recording
}

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next()
    if (done) return value
  }
}

function rowsOf(table) {
  const { length, ...columns } = table
  return Array.from({ length }, (_, row) =>
    Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, column[row]])),
  )
}

describe('a stretch of a long run, simulated again from a checkpoint', () => {
  const flows = [
    ...Object.keys(SCHEMES).map((scheme) => ({ scheme })),
    ...Object.keys(SCHEDULERS).map((scheduler) => ({ options: { scheduler, windowManagement: 'static' } })),
  ]

  test.each(flows)('is what the whole run recorded there: %j', (flow) => {
    const scenario = busyScenario(flow)
    const recording = recordAsLong(scenario)
    const whole = rowsOf(recordRun(scenario).detail.events)
    for (const seconds of [30.9, 12, 30.9]) {
      const { events, fromSeconds, toSeconds } = finish(recording.detailAround(seconds))
      const inside = (row) => row.seconds > fromSeconds && row.seconds <= toSeconds
      expect(fromSeconds).toBeGreaterThan(seconds - 5)
      expect(fromSeconds).toBeLessThan(seconds)
      expect(toSeconds).toBeGreaterThan(seconds)
      expect(rowsOf(events).filter(inside)).toEqual(whole.filter(inside))
    }
  })

  test('opens with what the buffer then holds', () => {
    const recording = recordAsLong(busyScenario({ readRateMbps: 0.8 }))
    const { events, series, fromSeconds } = finish(recording.detailAround(20))
    const bytesOf = (kind) =>
      rowsOf(events)
        .filter((row) => row.seconds === fromSeconds && row.kind === kind)
        .reduce((total, row) => total + row.a, 0)
    expect(bytesOf(EventKind.Ready)).toBeGreaterThan(0)
    expect(bytesOf(EventKind.Ready)).toBe(valueAt(series.flows[0].unreadBytes, fromSeconds))
    expect(bytesOf(EventKind.Held)).toBe(valueAt(series.flows[0].heldBytes, fromSeconds))
  })

  test('reaches both ends of the run', () => {
    const recording = recordAsLong(busyScenario())
    expect(finish(recording.detailAround(0)).fromSeconds).toBe(0)
    expect(finish(recording.detailAround(40)).toSeconds).toBe(40)
  })
})

test('a long run keeps its summary, its first stretch and the extremes of its series', () => {
  const scenario = busyScenario()
  const { summary, overview, detail } = recordAsLong(scenario).snapshot()
  const exact = recordRun(scenario).overview.flows[0]
  expect(summary).toEqual(simulate(scenario).summary)
  expect(detail.fromSeconds).toBe(0)
  expect(detail.toSeconds).toBeLessThan(10)
  expect(overview.flows[0].deliveredBytes.values.at(-1)).toBe(summary.flows[0].deliveredBytes)
  expect(Math.max(...overview.flows[0].heldBytes.values)).toBe(Math.max(...exact.heldBytes.values))
})

test('snapshots taken on the way can be transferred without harming the recording', () => {
  const scenario = busyScenario({}, 5)
  const recording = new RunRecording(scenario, SERVICES, {
    ...SMALL,
    sliceEvents: 200,
    shortRunRows: Infinity,
  })
  let update
  while (!recording.finished) {
    recording.advance()
    const snapshot = recording.snapshot()
    update = structuredClone(snapshot, { transfer: transferablesOf(snapshot) })
  }
  expect({ scenario, ...update }).toEqual(recordRun(scenario))
})

test('packets still on a link at the end are listed last, in order of arrival', () => {
  const { detail, summary } = recordRun(busyScenario({}, 5))
  const hops = rowsOf(detail.hops)
  const onLinks = summary.links.reduce(
    (n, link) => n + link.forward.packetsOnLink + link.reverse.packetsOnLink,
    0,
  )
  expect(onLinks).toBeGreaterThan(0)
  expect(hops.slice(-onLinks).map((hop) => hop.fate)).toEqual(Array(onLinks).fill(Fate.OnItsWay))
  expect(hops).toEqual(hops.toSorted((a, b) => a.arriveSeconds - b.arriveSeconds))
})

test('streamed slices hold every row once, and a Receive for each arrival at an endpoint', () => {
  const scenario = busyScenario({}, 400)
  const slices = [...streamDetail(scenario)]
  const whole = recordRun(scenario).detail
  expect(slices.length).toBeGreaterThan(1)
  const idsOf = ({ packetId }, isWanted) => [...packetId.filter((_, row) => isWanted(row))]
  const events = (isWanted) =>
    slices.flatMap(({ events }) => idsOf(events, (row) => isWanted(events.kind[row]))).join()
  const { hops } = whole
  expect(slices.flatMap((slice) => [...slice.hops.packetId]).join()).toBe(hops.packetId.join())
  expect(events((kind) => kind !== EventKind.Receive)).toBe(whole.events.packetId.join())
  expect(events((kind) => kind === EventKind.Receive)).toBe(
    idsOf(hops, (row) => hops.fate[row] === Fate.Arrived && hops.chunk[row] !== Chunk.CROSS).join(),
  )
})
