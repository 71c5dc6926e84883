import { LIMITS } from '../limits.ts'
import { BUFFER, COUNT, FULL_PACKET_BYTES, MOMENT, RATE, SIZE, type Parameter } from './kinds.ts'

const START = { ...MOMENT, label: 'Start', help: 'When the flow begins.', default: 0 } as const

export const FLOW_PARAMETERS = {
  scheme: {
    type: 'table',
    table: 'schemes',
    label: 'Scheme',
    help: 'How the sender shares data among the paths and reacts to reordering.',
    default: 'cmt',
  },
  profile: {
    type: 'choice',
    label: 'Protocol rules',
    help: 'Which generation of SCTP the endpoints follow.',
    default: 'rfc9260',
    choices: [
      { value: 'rfc9260', label: 'RFC 9260', help: 'SCTP as it is specified today.' },
      {
        value: 'ns-2',
        label: 'ns-2',
        help: 'The older SCTP of the ns-2 simulator, on which the papers ran.',
      },
    ],
  },
  receiveBufferBytes: {
    ...BUFFER,
    label: 'Receive buffer',
    help: 'Room for data that waits for an earlier chunk or for the reader. All paths share it.',
    default: 65_536,
  },
  sendBufferBytes: {
    ...BUFFER,
    label: 'Send buffer',
    help: 'Room for data that the sender must keep until it is acknowledged.',
    whenAbsent: 'unlimited',
  },
  transferBytes: {
    ...SIZE,
    label: 'Transfer size',
    help: 'How much the application sends before it closes the association.',
    whenAbsent: 'endless',
    slider: { min: 16_384, max: 134_217_728, scale: 'log', step: 1024 },
  },
  readRateMbps: {
    ...RATE,
    label: 'Read rate',
    help: 'How fast the receiving application takes data out of the buffer. At 0 it does not read.',
    min: 0,
    whenAbsent: 'instant',
  },
  messageBytes: {
    ...SIZE,
    label: 'Message size',
    help: 'At most the receive buffer. Above 1452 bytes a message travels in fragments, and is delivered whole.',
    max: BUFFER.max,
    whenAbsent: '1452 bytes',
    slider: { min: 16, max: 65_536, scale: 'log', step: 4 },
  },
  messageIntervalMs: {
    type: 'number',
    quantity: 'ms',
    label: 'Message interval',
    help: 'The application writes one message each interval, from when the association opens.',
    min: 0.01,
    max: 3_600_000,
    whenAbsent: 'no pause',
    slider: { min: 1, max: 1000, scale: 'log', step: 1, isAbsenceLeast: true },
  },
  backupPaths: {
    type: 'list',
    label: 'Backup paths',
    help: 'Paths, counted from 0, that carry no data while another is active and not potentially failed.',
    item: { ...COUNT, min: 0, max: LIMITS.pathsPerFlow - 1 },
    minLength: 0,
    maxLength: LIMITS.pathsPerFlow,
    whenAbsent: 'none',
  },
  startSeconds: START,
  stopSeconds: {
    ...MOMENT,
    label: 'Stop',
    help: 'No new message starts after this. The rest is delivered, and the association closes.',
    whenAbsent: 'never',
    slider: { min: 1, max: 300, scale: 'log', step: 1 },
  },
} as const satisfies Record<string, Parameter>

export const TCP_PARAMETERS = {
  congestionControl: {
    type: 'choice',
    label: 'Congestion control',
    help: 'How the window grows, and how far a loss cuts it.',
    default: 'cubic',
    choices: [
      { value: 'reno', label: 'Reno', help: 'Adds a packet each round trip, and halves at a loss.' },
      { value: 'cubic', label: 'CUBIC', help: 'Keeps 70% at a loss, and grows back along a cubic in time.' },
    ],
  },
  startSeconds: START,
  stopSeconds: { ...MOMENT, label: 'Stop', help: 'No new data leaves after this.', whenAbsent: 'never' },
} as const satisfies Record<string, Parameter>

/** The least is an empty UDP datagram. */
const PACKET_SIZE = {
  ...SIZE,
  min: 28,
  max: FULL_PACKET_BYTES,
  slider: { min: 28, max: FULL_PACKET_BYTES, scale: 'linear', step: 4 },
} as const
const PERIOD = {
  type: 'number',
  quantity: 'ms',
  min: 1,
  max: 3_600_000,
  default: 500,
  slider: { min: 10, max: 10_000, scale: 'log', step: 1 },
} as const

export const CROSS_TRAFFIC_PARAMETERS = {
  rateMbps: {
    ...RATE,
    label: 'Rate',
    help: 'How fast the source sends; for Pareto traffic, while it is on.',
  },
  packetBytes: {
    ...PACKET_SIZE,
    label: 'Packet size',
    help: 'The size of each packet on the wire.',
    default: 1000,
  },
  onMs: { ...PERIOD, label: 'On time', help: 'The mean length of a burst.' },
  offMs: { ...PERIOD, label: 'Off time', help: 'The mean silence between bursts.' },
  shape: {
    type: 'number',
    quantity: 'number',
    label: 'Shape',
    help: 'The Pareto shape. The nearer to 1, the more often a period is very long.',
    min: 1.001,
    max: 100,
    default: 1.5,
    slider: { min: 1.1, max: 3, scale: 'linear', step: 0.1 },
  },
  startSeconds: START,
  stopSeconds: { ...MOMENT, label: 'Stop', help: 'When the source falls silent.', whenAbsent: 'never' },
} as const satisfies Record<string, Parameter>

/** One entry in the mix of a Pareto source. */
export const PACKET_SIZE_PARAMETERS = {
  bytes: { ...PACKET_SIZE, label: 'Packet size', help: 'A size on the wire.' },
  share: {
    type: 'number',
    quantity: 'share',
    label: 'Share',
    help: 'How often this size is drawn. Shares are weights, and need not add up to 1.',
    min: 0,
    max: 1_000_000,
  },
} as const satisfies Record<string, Parameter>

/** The mix of Internet traffic in Cao et al. 2015, section 4.1. */
export const DEFAULT_PACKET_SIZES = [
  { bytes: 44, share: 0.5 },
  { bytes: 576, share: 0.25 },
  { bytes: 1500, share: 0.25 },
]
