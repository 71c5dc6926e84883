import { type FlowSettings, parallelPaths } from '../../src/scenario/presets/parallel-paths.ts'
import type { Link, Scenario, ScenarioEvent } from '../../src/scenario/types.ts'
import { matchedBufferBytes } from './input.ts'

export interface Case {
  name: string
  /** One for each seed. */
  scenarios: Scenario[]
  /** The mean goodput that usrsctp 0.9.5.0 gave. */
  recordedMbps: number
}

type PathSettings = Pick<Link, 'bandwidthMbps' | 'delayMs'> & Partial<Link>
type Settings = FlowSettings & { seconds?: number; events?: ScenarioEvent[] }

const SEEDS_UNDER_RANDOM_LOSS = 20

const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, i) => from + i)
const path = (bandwidthMbps: number, delayMs: number, rate?: number): PathSettings => ({
  bandwidthMbps,
  delayMs,
  ...(rate && { loss: { model: 'uniform', rate } }),
})
const PLAIN = path(2, 45)
const losing = (packets: number[]): PathSettings => ({ ...PLAIN, loss: { model: 'list', packets } })
const setUp = (atSeconds: number, up: boolean): ScenarioEvent => ({ atSeconds, link: 'p1', set: { up } })
const dropTsn = (tsn: number): ScenarioEvent => ({ atSeconds: 0, link: 'p1', drop: { chunk: 'DATA', tsn } })
const FILE = { transferBytes: 435_600 }
const CMT = { scheme: 'cmt' }

function measured(name: string, recordedMbps: number, paths: PathSettings[], settings: Settings = {}): Case {
  const { seconds = 60, events = [], receiveBufferBytes = 65_536, ...flow } = settings
  const options = { initialSsthreshBytes: matchedBufferBytes(receiveBufferBytes), ...flow.options }
  const scenario = parallelPaths(
    paths,
    { scheme: 'sctp', profile: 'rfc9260', receiveBufferBytes, ...flow, options },
    { durationSeconds: seconds, events },
  )
  const seeds = paths.some(({ loss }) => loss?.model === 'uniform') ? SEEDS_UNDER_RANDOM_LOSS : 1
  return { name, recordedMbps, scenarios: range(1, seeds).map((seed) => ({ ...scenario, seed })) }
}

export const GROUPS: Record<string, Case[]> = {
  'One path, no loss': [
    measured('slow', 0.19283, [path(0.2, 45)]),
    measured('fast-near', 9.63083, [path(10, 10)], { seconds: 20 }),
    measured('every-ack', 1.92342, [PLAIN], { options: { delayedAcks: false } }),
    measured('file-300', 2.7344, [path(10, 45)], FILE),
  ],
  'One path, listed losses': [
    measured('drop-first', 1.23254, [losing([1])], FILE),
    measured('drop-spaced', 1.0054, [losing([30, 90, 150, 210])], FILE),
    measured('drop-26-in-a-row', 0.00918, [losing(range(20, 45))], { seconds: 600, transferBytes: 145_200 }),
    measured('drop-window', 0.91902, [PLAIN], { ...FILE, events: range(20, 33).map(dropTsn) }),
    measured('drop-tail-three', 0.9863, [losing([298, 299, 300])], FILE),
  ],
  'One path, random loss': [
    measured('loss-0.005', 1.71727, [path(2, 45, 0.005)]),
    measured('loss-0.02', 1.04719, [path(2, 45, 0.02)]),
    measured('loss-0.1', 0.37564, [path(2, 45, 0.1)]),
  ],
  'One path, buffer sizes': [
    measured('buffer-4k', 0.22632, [PLAIN], { receiveBufferBytes: 4096 }),
    measured('buffer-16k', 1.11165, [PLAIN], { receiveBufferBytes: 16_384 }),
    measured('buffer-256k-queue-20', 1.89883, [{ ...PLAIN, queuePackets: 20 }], {
      receiveBufferBytes: 262_144,
    }),
    measured('send-buffer-16k', 1.11165, [PLAIN], { sendBufferBytes: 16_384 }),
  ],
  'With an outage': [
    measured('outage-2s', 1.79622, [PLAIN], { events: [setUp(10, false), setUp(12, true)] }),
    measured('failover', 0.88485, [PLAIN, path(2, 47)], { seconds: 120, events: [setUp(10, false)] }),
    measured('cmt-outage', 0.68689, [path(1, 45), path(1, 47)], {
      ...CMT,
      events: [setUp(10, false), setUp(30, true)],
    }),
  ],
  'CMT, no random loss': [
    measured('cmt-equal', 1.42083, [path(1, 45), path(1, 47)], CMT),
    measured('cmt-slow-fast', 0.29776, [path(0.2, 45), path(1, 47)], CMT),
    measured('cmt-slow-fast-1m', 1.12133, [path(0.2, 45), path(1, 47)], {
      ...CMT,
      receiveBufferBytes: 1_048_576,
    }),
    measured('cmt-near-far-512k', 6.90184, [path(5, 10), path(5, 100)], {
      ...CMT,
      seconds: 30,
      receiveBufferBytes: 524_288,
    }),
    measured('cmt-three', 1.50195, [path(1, 20), path(2, 45), path(0.5, 70)], {
      ...CMT,
      receiveBufferBytes: 131_072,
    }),
  ],
  'CMT, random loss': [
    measured('cmt-1-and-1', 2.47064, [path(2, 45, 0.01), path(2, 47, 0.01)], CMT),
    measured('cmt-1-and-5', 1.86673, [path(2, 45, 0.01), path(2, 47, 0.05)], CMT),
    measured('cmt-slow-lossy-fast', 0.68282, [path(0.2, 45, 0.01), path(1, 47)], CMT),
  ],
}

export const CASES = Object.values(GROUPS).flat()
