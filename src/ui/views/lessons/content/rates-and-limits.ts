import { PathState } from '../../../../run/codes.ts'
import { updateOptions } from '../../../../scenario/edits/flows.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Lesson } from '../lesson.ts'
import { SCHEME, tight, under } from './networks.ts'

const changing = parallelPaths(
  [1, 2].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 30, queuePackets: 20 })),
  { scheme: 'cmt-rev', profile: 'ns-2' },
  {
    title: 'A path turns bad',
    durationSeconds: 30,
    events: [{ atSeconds: 10, link: 'p1', set: { bandwidthMbps: 0.05 } }],
  },
)

export const receiverDriven: Lesson = {
  id: 'cmt-rev',
  title: 'Handing control to the receiver',
  summary: 'CMT-Rev’s receiver rates each path, and the sender drops a bad one.',
  steps: [
    {
      scenario: changing,
      at: 0.6,
      point: 'buffer',
      charts: ['rate', 'throughput', 'window'],
      text: 'Under CMT-Rev the receiver watches what arrives, and each SACK tells the sender a rate for every path. The links have 1 and 2 Mbps.',
      prediction: {
        question: 'Which path will get the higher rate?',
        choices: ['Path 1', 'Path 2', 'They get the same'],
        correct: 1,
        answer: {
          at: 9.9,
          point: 'charts',
          text: 'The receiver advertises {rate1} Mbps for Path 1 and {rate2} Mbps for Path 2, without being told the bandwidths.',
        },
      },
      asserts: [['rate2', '>', 'rate1']],
    },
    {
      scenario: changing,
      at: 9.95,
      point: 'network',
      charts: ['rate', 'throughput', 'window'],
      text: 'At 10 s Path 1 will fall to 0.05 Mbps, and its chunks will block the buffer.',
      prediction: {
        question: 'What does the sender do about it?',
        choices: ['It resends every late chunk', 'It stops using Path 1 for data'],
        correct: 1,
        answer: {
          at: { decision: 'PathStateChange', cause: PathState.SetAside, after: 10 },
          text: 'At {time} s it sets Path {path} aside, as the one with the lowest rate. Probes go on, so it can come back.',
        },
      },
      asserts: [['path', '=', 1]],
    },
  ],
  challenge: {
    text: 'The same network, under CMT. Find a scheme that gets round the bad path without resending much.',
    scenario: under('cmt', changing),
    mayChange: [SCHEME],
    goals: [
      { text: 'Goodput above 1.6 Mbps', condition: ['goodput_mbps', '>', 1.6] },
      { text: 'Fewer than 40 retransmissions', condition: ['retransmissions', '<', 40] },
    ],
    hint: 'SMT copies each late chunk. Another scheme stops sending them.',
    solution: [{ path: SCHEME, value: 'cmt-rev' }],
  },
}

const managed = updateOptions(tight, 'main', { windowManagement: 'dynamic' })
const LIMITS = 'flows.main.options.windowLimitsPackets'
const longAndShort = parallelPaths(
  [
    { bandwidthMbps: 10, delayMs: 60 },
    { bandwidthMbps: 10, delayMs: 10 },
  ],
  {
    profile: 'ns-2',
    receiveBufferBytes: 32_768,
    options: { unordered: true, windowManagement: 'static', windowLimitsPackets: [19, 3] },
  },
  { title: 'A long path and a short one', durationSeconds: 10 },
)

export const sharingTheBuffer: Lesson = {
  id: 'window-management',
  title: 'Sharing a buffer among windows',
  summary: 'Limit each window to what its path can use.',
  steps: [
    {
      scenario: tight,
      at: 19.9,
      point: 'charts',
      text: 'Under CMT each window grows until a packet is lost, and here none is. The slow path’s cwnd is {cwnd1} KiB, and the queue that this builds makes its RTT {rtt1} ms.',
      prediction: {
        question:
          'Window management keeps each cwnd within its path’s bandwidth × RTT. What does that do to goodput?',
        choices: ['Smaller windows lower it', 'It rises'],
        correct: 1,
        answer: {
          scenario: managed,
          text: 'The windows are now {cwnd1} and {cwnd2} KiB. The queue is gone, the RTT is {rtt1} ms, and goodput rises from {was.goodput_mbps} to {goodput_mbps} Mbps.',
        },
      },
      asserts: [
        ['goodput_mbps', '>', 'was.goodput_mbps'],
        ['rtt1', '<', 'was.rtt1'],
        ['cwnds', '<', 'buffer'],
      ],
    },
    {
      scenario: longAndShort,
      at: 9.9,
      point: 'charts',
      text: 'These two paths could each use more than the whole buffer of {buffer} KiB. Static limits give most of it to the long one, for {goodput_mbps} Mbps.',
      prediction: {
        question: 'Where does a packet’s worth of window earn more?',
        choices: ['On the long path', 'On the short path', 'It makes no difference'],
        correct: 1,
        answer: {
          scenario: updateOptions(longAndShort, 'main', { windowLimitsPackets: [11, 11] }),
          text: 'A window is sent once each RTT, so it earns more on the short path. An even split gives {goodput_mbps} Mbps.',
        },
      },
      asserts: [['goodput_mbps', '>', 'was.goodput_mbps']],
    },
  ],
  challenge: {
    text: 'Find a better split than the even one. The limits are under Advanced, Sharing the paths.',
    scenario: updateOptions(longAndShort, 'main', { windowLimitsPackets: [11, 11] }),
    mayChange: [LIMITS],
    goals: [{ text: 'Goodput above 8 Mbps', condition: ['goodput_mbps', '>', 8] }],
    hint: 'Fill the short path first. An empty list takes the Markov model’s optimum, which the Models view draws.',
    solution: [{ path: LIMITS, value: [] }],
  },
}
