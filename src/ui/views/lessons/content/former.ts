import type { Challenge } from '../../../../lessons/challenge.ts'
import { forbiddenChanges } from '../../../../lessons/forbidden.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { Lesson } from '../lesson.ts'
import { option, QUEUE, SCHEME } from './networks.ts'

type Former = Pick<Challenge, 'mayChange' | 'goals'> & { scenario?: Scenario }

const unequal = (flow: Parameters<typeof parallelPaths>[1]): Scenario =>
  parallelPaths(
    [0.2, 1].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 45 })),
    { profile: 'ns-2', ...flow },
    { title: 'Unequal paths, and a buffer of 64 KiB', durationSeconds: 20 },
  )

/** The challenges of the first release that had another start or allowed more. Its links hold attempts at these. */
const FORMER = new Map<string, Former>(
  Object.entries({
    'one-path': {
      scenario: parallelPaths(
        [{ bandwidthMbps: 10, delayMs: 45, queuePackets: 100 }],
        { scheme: 'sctp', receiveBufferBytes: 32_768 },
        { title: 'One path', durationSeconds: 20 },
      ),
      mayChange: ['flows.main.receiveBufferBytes', QUEUE],
      goals: [['goodput_mbps', '>', 8]],
    },
    failover: {
      mayChange: [
        'potentiallyFailed',
        'pathMaxRetransmits',
        'rtoMinSeconds',
        'rtoMaxSeconds',
        'heartbeatIntervalSeconds',
      ].map(option),
      goals: [['goodput_mbps', '>', 0.9]],
    },
    'cuc-dac': {
      scenario: parallelPaths(
        [0.2, 1].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 35, queuePackets: 1000 })),
        {
          scheme: 'cmt-naive',
          profile: 'ns-2',
          receiveBufferBytes: 2 ** 20,
          options: { initialSsthreshBytes: 2 ** 20 },
        },
        { title: 'Unequal paths, and room for everything', durationSeconds: 5 },
      ),
      mayChange: [SCHEME],
      goals: [
        ['retransmissions', '=', 0],
        ['sacks_sent', '<', 300],
        ['path1_throughput_mbps', '>', 0.8],
      ],
    },
    blocking: {
      scenario: unequal({}),
      mayChange: [
        QUEUE,
        'links.p1.delayMs',
        'links.p1.loss.rate',
        ...['scheduler', 'windowManagement', 'bufferSplitting'].map(option),
      ],
      goals: [['goodput_mbps', '>', 1]],
    },
    mfr: {
      mayChange: ['zoneThresholds', 'zonePivots'].map(option),
      goals: [['needless_retransmissions', '<', 20]],
    },
    zones: {
      scenario: unequal({ scheme: 'smt-amfr', options: { zoneThresholds: [40, 50, 60] } }),
      mayChange: ['zoneThresholds', 'zonePivots', 'occurrenceThreshold'].map(option),
      goals: [['goodput_mbps', '>', 0.95]],
    },
    'window-management': {
      scenario: parallelPaths(
        [60, 10].map((delayMs) => ({ bandwidthMbps: 10, delayMs })),
        {
          profile: 'ns-2',
          receiveBufferBytes: 32_768,
          options: { unordered: true, windowManagement: 'static', windowLimitsPackets: [11, 11] },
        },
        { title: 'A long path and a short one', durationSeconds: 10 },
      ),
      mayChange: [option('windowLimitsPackets')],
      goals: [['goodput_mbps', '>', 8]],
    },
  } satisfies Record<string, Former>),
)

/** The lesson's former challenge, if the scenario is nearer to an attempt at that than at the present one. */
export function formerChallenge({ id, challenge }: Lesson, scenario: Scenario): Challenge | undefined {
  if (!challenge || !FORMER.has(id)) return undefined
  const former = { ...challenge, ...FORMER.get(id) }
  const [then, now] = [former, challenge].map((each) => forbiddenChanges(each, scenario).length)
  return then < now && (then === 0 || scenario.title === former.scenario.title) ? former : undefined
}
