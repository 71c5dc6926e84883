import { PathState } from '../../../../run/codes.ts'
import { updateOptions } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { Lesson } from '../lesson.ts'
import { attempts, option, SCHEME, tight, under, withBuffer } from './networks.ts'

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
  summary: 'What can the receiver tell the sender about each path?',
  steps: [
    {
      scenario: changing,
      at: 0.2,
      zoom: [0, 10],
      point: 'network',
      charts: ['rate', 'throughput'],
      text: 'Under CMT-Rev the receiver watches what arrives, and each SACK tells the sender a rate for each path. The links have 1 and 2 Mbps, but nobody tells the receiver that.',
      prediction: {
        question: 'Where will the two rates settle?',
        choices: [
          'Both at the same rate',
          'Each a little above its link’s bandwidth',
          'They grow without end',
        ],
        correct: 1,
        answer: {
          at: 9.9,
          point: 'charts',
          text: 'A link spaces its packets by its bandwidth, and the receiver measures that. Here it allows a quarter more, so that a path can show that it has become faster: {rate1} Mbps for Path 1, and {rate2} for Path 2.',
        },
      },
      asserts: [
        ['rate1', '>', 1.2],
        ['rate1', '<', 1.3],
        ['rate2', '>', 2.4],
        ['rate2', '<', 2.6],
      ],
      causes: [
        {
          name: 'that bandwidth',
          without: updateLink(changing, 'p1', { bandwidthMbps: 0.8 }),
          asserts: [['rate1', '<', 1.05]],
        },
      ],
    },
    {
      scenario: changing,
      at: 9.95,
      zoom: [8, 16],
      point: 'network',
      charts: ['window', 'throughput'],
      text: 'At 10 s Path 1 will fall to 0.05 Mbps. Its chunks will be very late, and those from Path 2 will pile up behind them.',
      prediction: {
        question: 'What does the sender do about it?',
        choices: [
          'It resends every late chunk',
          'It stops using Path 1 for data',
          'It slows both paths down',
        ],
        correct: 1,
        answer: {
          at: { decision: 'PathStateChange', cause: PathState.SetAside, after: 10 },
          point: 'buffer',
          text: 'At {time} s, {waiting} chunks wait for TSN {missing}. Some buffer is still free, but data in flight has claimed it: none is usable, and the window is closed. The sender sets aside the path with the lowest rate: Path {path}, though its rate does not show the fall yet. The blocking lasts until the chunks already in its queue have crossed.',
        },
      },
      asserts: [
        ['path', '=', 1],
        ['missingOn', '=', 1],
        ['blockedByHole', '=', 1],
        ['advertised', '>', 10],
        ['usable', '<', 1.4],
        ['rate1', '>', 1],
        ['time', '<', 12],
      ],
      causes: [
        { name: 'the fall', without: { ...changing, events: [] }, asserts: [['time', '=', Infinity]] },
        { name: 'a full buffer', without: withBuffer(1024, changing), asserts: [['time', '>', 11]] },
      ],
    },
  ],
  challenge: {
    text: 'The same network, under CMT. Find a scheme that gets round the bad path without wasting capacity on copies.',
    scenario: under('cmt', changing),
    mayChange: [SCHEME],
    goals: [
      ['goodput_mbps', '>', 1.6],
      ['wasted_percent', '<', 2],
    ],
    hint: 'SMT copies each late chunk. Another scheme stops sending chunks that will be late.',
    solutions: attempts(SCHEME, 'cmt-rev'),
    failures: attempts(SCHEME, 'sctp', 'smt-mfr', 'smt-amfr'),
  },
}

const managed = updateOptions(tight, 'main', { windowManagement: 'dynamic' })
const LIMITS = option('windowLimitsPackets')

const limitedTo = (windowLimitsPackets: number[], scenario: Scenario): Scenario =>
  updateOptions(scenario, 'main', { windowManagement: 'static', windowLimitsPackets })

const longAndShort = parallelPaths(
  [
    { bandwidthMbps: 10, delayMs: 60 },
    { bandwidthMbps: 5, delayMs: 10 },
  ],
  { profile: 'ns-2', options: { unordered: true } },
  { title: 'A long path and a short one', durationSeconds: 10 },
)

export const sharingTheBuffer: Lesson = {
  id: 'window-management',
  title: 'Sharing a buffer among windows',
  summary: 'How much of the buffer should each path get?',
  steps: [
    {
      scenario: tight,
      at: 20,
      point: 'charts',
      charts: ['cwnd', 'rtt'],
      text: 'Under CMT nothing here cuts a window, as no packet is lost. The slow Path 1 has reached a cwnd of {cwnd1} KiB, though a round trip on its link holds only about 4 KiB. So a queue builds, which makes its RTT {rtt1} ms.',
      prediction: {
        question:
          'Window management keeps each cwnd within what its link holds in a round trip. What does that do to goodput?',
        choices: ['Smaller windows lower it', 'It stays the same', 'It rises'],
        correct: 2,
        answer: {
          scenario: managed,
          text: 'Path 1 now has {cwnd1} KiB, so next to nothing queues, and its RTT is {rtt1} ms. Its chunks are no longer so late that the buffer fills behind them.',
        },
        bars: ['CMT', 'Windows managed'],
      },
      asserts: [
        ['was.lost', '=', 0],
        ['was.rtt1', '>', 900],
        ['rtt1', '<', 200],
        ['idle_receive_window_percent', '<', 1],
        ['goodput_mbps', '>', 1],
      ],
      causes: [
        {
          name: 'the slow path’s queue, even with no management',
          without: updateLink(tight, 'p1', { queuePackets: 5 }),
          asserts: [['goodput_mbps', '>', 0.95]],
        },
      ],
    },
    {
      scenario: limitedTo([38, 6], longAndShort),
      at: 10,
      point: 'charts',
      charts: ['throughput', 'cwnd'],
      text: 'Delivery is unordered here, so no hole matters. But the buffer holds only 44 packets, and the long Path 1 alone could use 100. Fixed limits give it 38, and the short Path 2 gets 6. A cwnd may pass its limit by what the other leaves of the buffer.',
      prediction: {
        question: 'We move 2 packets of window from the long path to the short one. What does goodput do?',
        choices: ['It falls: Path 1 has more bandwidth', 'It stays the same', 'It rises'],
        correct: 2,
        answer: {
          scenario: limitedTo([36, 8], longAndShort),
          text: 'Path 2 has the shorter RTT, so it uses each packet of window more often. Its average over the run goes from {was.path1_throughput_mbps} to {path1_throughput_mbps} Mbps, while that of Path 1 only slips from {was.path0_throughput_mbps} to {path0_throughput_mbps}. Path 2’s cwnd is just over its limit, as it gets the spare bit of buffer.',
        },
        bars: ['Limits of 38 and 6', 'Limits of 36 and 8'],
      },
      asserts: [
        ['goodput_mbps', '>', 'was.goodput_mbps'],
        ['path1_throughput_mbps', '>', 'was.path1_throughput_mbps'],
        ['path0_throughput_mbps', '<', 'was.path0_throughput_mbps'],
        ['rtt2', '<', 30],
        ['rtt1', '>', 60],
      ],
      causes: [
        {
          name: 'the short RTT',
          without: updateLink(limitedTo([36, 8], longAndShort), 'p2', { delayMs: 60 }),
          asserts: [['goodput_mbps', '<', 5.5]],
        },
      ],
    },
  ],
  challenge: {
    text: 'Alone, neither path gets a goodput of 5 Mbps. Find a better split of the 44 packets, under Advanced, Sharing the paths.',
    scenario: limitedTo([36, 8], longAndShort),
    mayChange: [LIMITS],
    goals: [['goodput_mbps', '>', 8.4]],
    hint: 'Give the short path its bandwidth × RTT first, in packets of 1,500 bytes, and the long path the rest.',
    solutions: attempts(LIMITS, [35, 9], [34, 10], [22, 22]),
    failures: attempts(LIMITS, [43, 1], [44, 4], []),
  },
}
