import { LIMITS } from '../limits.ts'
import { COUNT, MOMENT, SIZE, type Parameter } from './kinds.ts'

const RTO = {
  ...MOMENT,
  min: 0.001,
  max: LIMITS.durationSeconds,
  slider: { min: 0.1, max: 60, scale: 'log' },
} as const
const RETRIES = {
  ...COUNT,
  min: 0,
  max: 1000,
  slider: { min: 0, max: 20, scale: 'linear', step: 1 },
} as const

/** Options of SCTP itself. */
export const PROTOCOL_OPTIONS = {
  delayedAcks: {
    type: 'switch',
    label: 'Delayed acks',
    help: 'The receiver acknowledges every second packet instead of each one.',
  },
  sackDelayMs: {
    type: 'number',
    quantity: 'ms',
    label: 'SACK delay',
    help: 'The longest that the receiver holds an acknowledgement back.',
    min: 0,
    max: 500,
    slider: { min: 0, max: 500, scale: 'linear', step: 10 },
  },
  fastRetransmitThreshold: {
    ...COUNT,
    label: 'Fast retransmit threshold',
    help: 'How many times a chunk is reported missing before it counts as lost.',
    min: 1,
    max: 1000,
    slider: { min: 1, max: 10, scale: 'linear', step: 1 },
  },
  initialSsthreshBytes: {
    ...SIZE,
    label: 'Initial ssthresh',
    help: 'The window at which a path first leaves slow start.',
    slider: { min: 8192, max: 2_097_152, scale: 'log', step: 1024 },
  },
  heartbeatIntervalSeconds: {
    ...MOMENT,
    label: 'Heartbeat interval',
    help: 'How often an idle path is probed. 0 turns periodic heartbeats off.',
    slider: { min: 0, max: 60, scale: 'linear', step: 1 },
  },
  rtoInitialSeconds: {
    ...RTO,
    label: 'Initial RTO',
    help: 'The retransmission timeout before a round trip has been measured.',
  },
  rtoMinSeconds: { ...RTO, label: 'Least RTO', help: 'The retransmission timeout never falls below this.' },
  rtoMaxSeconds: { ...RTO, label: 'Greatest RTO', help: 'The retransmission timeout stops doubling here.' },
  pathMaxRetransmits: {
    ...RETRIES,
    label: 'Path.Max.Retrans',
    help: 'A path fails when it has more timeouts in a row than this.',
  },
  associationMaxRetransmits: {
    ...RETRIES,
    label: 'Association.Max.Retrans',
    help: 'The sender gives up when all paths together have more timeouts in a row than this.',
  },
  potentiallyFailed: {
    type: 'switch',
    label: 'Potentially-failed state',
    help: 'After one timeout a path gets no data until it answers a heartbeat (RFC 7829).',
  },
  unordered: {
    type: 'switch',
    label: 'Unordered delivery',
    help: 'Messages go to the application as they arrive, without waiting for earlier ones.',
  },
  streams: {
    ...COUNT,
    label: 'Streams',
    help: 'Messages take the streams in turn, and wait only for earlier ones of their own stream.',
    min: 1,
    max: 1024,
    slider: { min: 1, max: 16, scale: 'linear', step: 1 },
  },
  nrSack: {
    type: 'switch',
    label: 'NR-SACK',
    help: 'The receiver promises to keep out-of-order data, so the sender can free it at once.',
  },
} as const satisfies Record<string, Parameter>
