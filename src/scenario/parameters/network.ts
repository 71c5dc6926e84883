import { LIMITS } from '../limits.ts'
import { COUNT, MOMENT, RATE, SHARE, type Parameter } from './kinds.ts'

export const RUN_PARAMETERS = {
  durationSeconds: {
    ...MOMENT,
    label: 'Duration',
    help: 'How long the run lasts, in simulated time.',
    min: 0.001,
    default: 30,
    slider: { min: 1, max: 600, scale: 'log', step: 1 },
  },
  seed: {
    ...COUNT,
    label: 'Seed',
    help: 'Fixes every random draw: the same seed gives the same run.',
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    default: 1,
  },
} as const satisfies Record<string, Parameter>

export const NODE_PARAMETERS = {
  icon: {
    type: 'choice',
    label: 'Icon',
    help: 'What the node looks like. It changes only the picture.',
    whenAbsent: 'none',
    choices: [
      { value: 'phone', label: 'Phone', help: 'A mobile phone.' },
      { value: 'laptop', label: 'Laptop', help: 'A personal computer.' },
      { value: 'server', label: 'Server', help: 'A machine in a data centre.' },
      { value: 'access-point', label: 'Access point', help: 'A Wi-Fi access point.' },
      { value: 'cell-tower', label: 'Cell tower', help: 'A base station of a cellular network.' },
      { value: 'satellite', label: 'Satellite', help: 'A satellite that relays packets.' },
    ],
  },
} as const satisfies Record<string, Parameter>

const DELAY = {
  type: 'number',
  quantity: 'ms',
  min: 0,
  max: 60_000,
  slider: { min: 0, max: 300, scale: 'linear', step: 1 },
} as const

export const LINK_PARAMETERS = {
  bandwidthMbps: {
    ...RATE,
    label: 'Bandwidth',
    help: 'How fast the link sends, in each direction that has no rate of its own.',
  },
  delayMs: { ...DELAY, label: 'Delay', help: 'How long a bit takes to cross the link, one way.' },
  queuePackets: {
    ...COUNT,
    label: 'Queue',
    help: 'How many packets may wait behind the one being sent. Any more are dropped.',
    quantity: 'packets',
    min: 0,
    max: 1_000_000,
    default: 50,
    slider: { min: 1, max: 1000, scale: 'log', step: 1 },
  },
  jitterMs: {
    type: 'number',
    label: 'Jitter',
    help: 'Each packet is delayed by a random extra time up to this. Packets keep their order.',
    quantity: 'ms',
    min: 0,
    max: 60_000,
    default: 0,
    slider: { min: 0, max: 100, scale: 'linear', step: 1 },
  },
} as const satisfies Record<string, Parameter>

export const REVERSE_PARAMETERS = {
  reverseBandwidthMbps: {
    ...RATE,
    label: 'Bandwidth back',
    help: 'How fast the link sends from its far end.',
    whenAbsent: 'as forwards',
  },
  reverseDelayMs: {
    ...DELAY,
    label: 'Delay back',
    help: 'How long a bit takes from the far end.',
    whenAbsent: 'as forwards',
  },
} as const satisfies Record<string, Parameter>

const THRESHOLD = {
  type: 'number',
  quantity: 'packets',
  min: 0,
  max: 1_000_000,
  slider: { min: 1, max: 200, scale: 'log', step: 1 },
} as const

export const RED_PARAMETERS = {
  minPackets: {
    ...THRESHOLD,
    label: 'Lower threshold',
    help: 'While the average queue is below this, nothing is dropped early.',
  },
  maxPackets: {
    ...THRESHOLD,
    label: 'Upper threshold',
    help: 'Beyond this average, the chance of a drop rises steeply, to 100% at twice as much.',
  },
  maxDropRate: {
    ...SHARE,
    label: 'Drop rate',
    help: 'The chance of a drop when the average is at the upper threshold.',
    default: 0.1,
  },
  weight: {
    ...SHARE,
    label: 'Weight',
    help: 'The weight of the present queue in the average, at each arrival.',
    min: 0.000001,
    default: 0.002,
    slider: { min: 0.0005, max: 1, scale: 'log' },
  },
} as const satisfies Record<string, Parameter>

export const TRACE_PARAMETERS = {
  stepMs: {
    type: 'number',
    quantity: 'ms',
    label: 'Step',
    help: 'How long each rate lasts.',
    min: 1,
    max: 1000 * LIMITS.durationSeconds,
  },
  mbps: {
    type: 'list',
    label: 'Rates',
    help: 'The rate in each step. At 0, packets wait.',
    item: { quantity: 'mbps', min: 0, max: LIMITS.maxMbps },
    minLength: 1,
    maxLength: LIMITS.traceSteps,
  },
} as const satisfies Record<string, Parameter>

/** No key of a scenario: turning it scales a trace. */
export const TRACE_MEAN = {
  ...RATE,
  label: 'Mean of the trace',
  help: 'Scales every rate of the trace.',
} as const satisfies Parameter

const LOSS_RATE = { ...SHARE, slider: { min: 0, max: 0.1, scale: 'linear', step: 0.001 } } as const

export const LOSS_PARAMETERS = {
  model: {
    type: 'choice',
    label: 'Loss model',
    help: 'How the link picks the packets that it loses.',
    choices: [
      { value: 'uniform', label: 'Random', help: 'Every packet has the same chance of being lost.' },
      {
        value: 'burst',
        label: 'Bursts',
        help: 'The link moves between a good and a bad state, one step a packet.',
      },
      { value: 'list', label: 'Listed packets', help: 'Exactly the DATA packets that you list are lost.' },
    ],
  },
  rate: { ...LOSS_RATE, label: 'Loss', help: 'The chance that a packet is lost.' },
  goodToBad: { ...LOSS_RATE, label: 'Good to bad', help: 'The chance, at each packet, that a burst begins.' },
  badToGood: { ...SHARE, label: 'Bad to good', help: 'The chance, at each packet, that a burst ends.' },
  rateGood: {
    ...LOSS_RATE,
    label: 'Loss when good',
    help: 'The chance that a packet is lost between bursts.',
  },
  rateBad: { ...SHARE, label: 'Loss when bad', help: 'The chance that a packet is lost during a burst.' },
  packets: {
    type: 'list',
    label: 'Lost packets',
    help: 'Which DATA packets to lose, counted from 1 as they cross, retransmissions included.',
    item: { ...COUNT, min: 1, max: Number.MAX_SAFE_INTEGER },
    minLength: 0,
    maxLength: LIMITS.listedDrops,
  },
} as const satisfies Record<string, Parameter>

export const EVENT_PARAMETERS = {
  atSeconds: {
    ...MOMENT,
    label: 'Time',
    help: 'When the event happens. One after the end of the run has no effect.',
  },
  up: {
    type: 'switch',
    label: 'Link up',
    help: 'A packet that reaches the far end of a link that is down is lost.',
  },
  bandwidthMbps: {
    ...LINK_PARAMETERS.bandwidthMbps,
    help: 'The rate from now on, which ends a trace. At 0, packets wait.',
    min: 0,
  },
  reverseBandwidthMbps: { ...RATE, label: 'Bandwidth back', help: 'The same from the far end.', min: 0 },
  activePaths: {
    type: 'list',
    label: 'Active paths',
    help: 'The paths that carry data from now on, counted from 0. The others get neither new data nor resends, even if all of these fail.',
    item: { ...COUNT, min: 0, max: LIMITS.pathsPerFlow - 1 },
    minLength: 1,
    maxLength: LIMITS.pathsPerFlow,
  },
  readRateMbps: {
    ...RATE,
    label: 'Read rate',
    help: 'How fast the application reads from now on. 0 stops it.',
    min: 0,
    whenAbsent: 'instant',
  },
} as const satisfies Record<string, Parameter>
