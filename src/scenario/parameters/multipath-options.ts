import { LIMITS } from '../limits.ts'
import { COUNT, SHARE, type Parameter } from './kinds.ts'

/** Options that any multipath scheme may use. */
export const MULTIPATH_OPTIONS = {
  scheduler: {
    type: 'table',
    table: 'schedulers',
    label: 'Scheduler',
    help: 'Picks the path for each new chunk.',
  },
  schedulerCode: {
    type: 'code',
    label: 'Scheduler’s code',
    help: 'The JavaScript of your own scheduler.',
  },
  retransmitPolicy: {
    type: 'choice',
    label: 'Retransmission policy',
    help: 'Picks the path on which a lost chunk is sent again.',
    choices: [
      { value: 'same', label: 'Same path', help: 'The path that lost it, while that is active.' },
      { value: 'asap', label: 'As soon as possible', help: 'Any path whose window has room now.' },
      { value: 'cwnd', label: 'Largest cwnd', help: 'The path with the largest congestion window.' },
      {
        value: 'ssthresh',
        label: 'Largest ssthresh',
        help: 'The path with the largest slow-start threshold.',
      },
      {
        value: 'lossrate',
        label: 'Lowest loss rate',
        help: 'The path to which the scenario gives the least loss.',
      },
    ],
  },
  coupling: {
    type: 'choice',
    label: 'Coupling',
    help: 'Whether the windows of the paths grow independently.',
    choices: [
      { value: 'none', label: 'None', help: 'Each path grows like a flow of its own.' },
      {
        value: 'lia',
        label: 'Linked increases',
        help: 'Together the paths take about one share of a common bottleneck (RFC 6356).',
      },
    ],
  },
  windowManagement: {
    type: 'choice',
    label: 'Window management',
    help: 'Keeps the sum of the windows within the receive buffer.',
    choices: [
      { value: 'none', label: 'None', help: 'Only congestion control limits a window.' },
      { value: 'dynamic', label: 'Dynamic', help: 'The paths share out the buffer as their windows grow.' },
      { value: 'static', label: 'Static', help: 'Each path has a fixed limit.' },
    ],
  },
  windowLimitsPackets: {
    type: 'list',
    label: 'Window limits',
    help: "One limit a path for static management. An empty list takes the Markov model's optimum.",
    item: { ...COUNT, quantity: 'packets', min: 0, max: 1_000_000 },
    minLength: 0,
    maxLength: LIMITS.pathsPerFlow,
  },
  bufferSplitting: {
    type: 'switch',
    label: 'Buffer splitting',
    help: 'No path may take more than an equal share of the send or the receive buffer.',
  },
} as const satisfies Record<string, Parameter>

export const SMT_OPTIONS = {
  interPathResend: {
    type: 'choice',
    label: 'Resend a late chunk',
    help: 'What SMT does when another path has overtaken a chunk often enough.',
    choices: [
      {
        value: 'faster-path',
        label: 'On a faster path',
        help: 'A chunk that is on the fastest path already is left alone.',
      },
      { value: 'always', label: 'Always', help: 'It is sent again even if it is on the fastest path.' },
    ],
  },
  zonePivots: {
    type: 'list',
    label: 'Zone pivots',
    help: 'The rising shares of free buffer that part the zones of SMT; one fewer than the thresholds.',
    item: SHARE,
    minLength: 0,
    maxLength: 3,
  },
  zoneThresholds: {
    type: 'list',
    label: 'Zone thresholds',
    help: 'The inter-path reports that trigger a resend in each zone, from the fullest buffer up.',
    item: { ...COUNT, min: 1, max: 1000 },
    minLength: 1,
    maxLength: 4,
  },
  occurrenceThreshold: {
    ...COUNT,
    label: 'Occurrence threshold',
    help: 'The SACKs in a middle zone that lower its upper pivot. 0 keeps the pivots fixed.',
    min: 0,
    max: 1_000_000,
    slider: { min: 0, max: 50, scale: 'linear', step: 1 },
  },
} as const satisfies Record<string, Parameter>

const WEIGHT = { ...SHARE, min: 0.01, slider: { ...SHARE.slider, min: 0.01 } } as const

export const CMT_REV_OPTIONS = {
  rateWeight: { ...WEIGHT, label: 'Rate weight Φ', help: 'The weight that CMT-Rev gives a new rate sample.' },
  lossyRateWeight: {
    ...WEIGHT,
    label: 'Lossy rate weight Θ',
    help: 'Replaces Φ while the loss rate is above its threshold.',
  },
  lossRateThreshold: {
    ...SHARE,
    label: 'Loss rate threshold',
    help: 'The loss rate above which CMT-Rev uses Θ.',
  },
  rateHistory: {
    ...COUNT,
    label: 'Rate history κ',
    help: 'How many past rates CMT-Rev smooths.',
    min: 1,
    max: 64,
    slider: { min: 1, max: 16, scale: 'linear', step: 1 },
  },
} as const satisfies Record<string, Parameter>
