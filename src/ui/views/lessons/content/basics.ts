import { CutCause, PathState } from '../../../../run/codes.ts'
import { updateOptions } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Lesson } from '../lesson.ts'
import { attempts, inTheClear, option, QUEUE } from './networks.ts'

const single = parallelPaths(
  [{ bandwidthMbps: 1, delayMs: 45, queuePackets: 15 }],
  { scheme: 'sctp', receiveBufferBytes: 262_144 },
  { title: 'One path', durationSeconds: 20 },
)
const shallow = updateLink(single, 'p1', { queuePackets: 2 })

export const onePath: Lesson = {
  id: 'one-path',
  title: 'One path and its window',
  summary: 'How does a sender find out how fast it may go?',
  steps: [
    {
      scenario: single,
      at: 0.22,
      zoom: [0, 1],
      point: 'network',
      charts: ['cwnd', 'throughput'],
      text: 'The first data has left. The sender knows nothing about this path, so it starts with a cwnd of only {cwnd1} KiB. Once that much is in flight, it waits for a SACK.',
      prediction: {
        question: 'No packet is lost in the next half second. What does cwnd do?',
        choices: ['It stays the same', 'It grows', 'It shrinks'],
        correct: 1,
        answer: {
          at: 0.72,
          point: 'charts',
          text: 'Each SACK shows that the path coped, and adds a packet to the window: one stair in the chart. This is slow start. It has taken cwnd from {was.cwnd1} to {cwnd1} KiB.',
        },
      },
      asserts: [
        ['cwnd1', '>', 'was.cwnd1'],
        ['lost', '=', 0],
      ],
      causes: [
        {
          name: 'SACKs',
          without: { ...single, events: [{ atSeconds: 0.2, link: 'p1', set: { up: false } }] },
          asserts: [['cwnd1', '<', 5]],
        },
      ],
    },
    {
      scenario: single,
      at: 0.85,
      zoom: [0, 2],
      point: 'network',
      charts: ['cwnd', 'queue'],
      text: 'The window is now {cwnd1} KiB, but a round trip on this link holds only about 12 KiB. The rest waits in the queue, which takes 15 packets and is about to overflow.',
      prediction: {
        question: 'How will the sender react when it learns of the loss?',
        choices: [
          'It only resends the packet',
          'It resends it and halves cwnd',
          'It starts again from one packet',
        ],
        correct: 1,
        answer: {
          at: { decision: 'WindowCut', cause: CutCause.Loss },
          point: 'charts',
          text: 'Three SACKs have reported TSN {tsn} missing. The sender takes a loss as a sign that it sends too much: it resends the chunk, and cuts cwnd from {before} to {after} KiB.',
        },
      },
      asserts: [
        ['was.lost', '=', 0],
        ['was.cwnd1', '>', 24],
        ['after', '<', 'before'],
        ['tsn', '=', 'missing'],
        ['time', '<', 2],
      ],
      causes: [
        {
          name: 'the overflow',
          without: updateLink(single, 'p1', { queuePackets: 1000 }),
          asserts: [['cwnd_cuts', '=', 0]],
        },
      ],
    },
    {
      scenario: single,
      at: 20,
      point: 'charts',
      charts: ['cwnd', 'throughput'],
      text: 'From then on cwnd grows by a packet each RTT, overflows the queue and is halved: the sawtooth. Yet the link is hardly ever idle, and goodput is {goodput_mbps} Mbps.',
      prediction: {
        question: 'We shorten the queue from 15 packets to 2. What happens to goodput?',
        choices: ['It rises: packets wait less', 'It stays the same', 'It falls'],
        correct: 2,
        answer: {
          scenario: shallow,
          text: 'The long queue fed the link after each cut. Now the loss comes sooner, and half of that smaller window cannot fill the link. It stands idle for {idle_cwnd_percent}% of the time, held by cwnd.',
        },
        bars: ['Queue of 15', 'Queue of 2'],
      },
      asserts: [
        ['was.idle_cwnd_percent', '<', 2],
        ['was.cwnd_cuts', '>', 4],
        ['cwnd_cuts', '>', 'was.cwnd_cuts'],
        ['idle_cwnd_percent', '>', 10],
        ['goodput_mbps', '<', 0.85],
      ],
      causes: [
        {
          name: 'a round trip that half a window cannot fill',
          without: updateLink(shallow, 'p1', { delayMs: 5 }),
          asserts: [['idle_cwnd_percent', '<', 5]],
        },
      ],
    },
  ],
  challenge: {
    text: 'This path has 3 Mbps, and the same short queue. Keep the link busy, without making packets wait long.',
    scenario: updateLink(shallow, 'p1', { bandwidthMbps: 3 }),
    mayChange: [QUEUE],
    goals: [
      ['goodput_mbps', '>', 2.7],
      ['path0_rtt_ms', '<', 200],
    ],
    hint: 'Half a window still fills the link if the queue holds about as much as a round trip does: bandwidth × RTT, in packets of 1,500 bytes. More than that only adds delay.',
    solutions: attempts(QUEUE, 15, 23, 40),
    failures: attempts(QUEUE, 8, 60, 1000),
  },
}

const path = { bandwidthMbps: 1, delayMs: 45 }
const failing = parallelPaths(
  [path, path],
  { scheme: 'sctp' },
  {
    title: 'The primary path is cut',
    durationSeconds: 100,
    events: [{ atSeconds: 5, link: 'p1', set: { up: false } }],
  },
)

export const failover: Lesson = {
  id: 'failover',
  title: 'Failover',
  summary: 'Plain SCTP keeps a second path in reserve. How soon does it help?',
  steps: [
    {
      scenario: failing,
      at: 4.9,
      zoom: [0, 10],
      point: 'network',
      charts: ['throughput', 'cwnd'],
      text: 'Plain SCTP sends new data on its primary path only, so Path 2 has carried none. At 5 s, Path 1 will be cut.',
      prediction: {
        question: 'How does the sender find out?',
        choices: ['The network tells it', 'SACKs report a gap', 'A timer runs out'],
        correct: 2,
        answer: {
          at: { decision: 'Timeout', later: 0.03 },
          point: 'explain',
          text: 'Nothing arrives any more, so no SACK can report a gap. At {decision_time} s the RTO of {rto} s runs out, and the sender starts to resend all that is unacked, on Path 2. The first, TSN {tsn}, had in fact arrived: the cut lost its ack.',
        },
      },
      asserts: [
        ['was.arrived2', '=', 0],
        ['was.resent', '=', 0],
        ['time', '>', 5],
        ['path', '=', 1],
        ['tsn', '<', 'missing'],
        ...inTheClear('resendAlong'),
      ],
      causes: [
        {
          name: 'the short RTO',
          without: updateOptions(failing, 'main', { rtoMinSeconds: 3, rtoInitialSeconds: 3 }),
          at: { decision: 'Resend' },
          asserts: [['time', '>', 7.9]],
        },
      ],
    },
    {
      scenario: failing,
      at: 10,
      point: 'timeline',
      charts: ['rtt', 'throughput'],
      text: 'Path 2 has carried the retransmissions, and is idle again. A timeout may be mere congestion, so new data still tries Path 1.',
      prediction: {
        question: 'When does the sender give Path 1 up?',
        choices: ['Within 10 s of the cut', 'After more than a minute', 'Never'],
        correct: 1,
        answer: {
          at: { decision: 'PathStateChange', cause: PathState.Inactive, later: 0.03 },
          point: 'charts',
          text: 'It takes {c} timeouts in a row, and each doubles the RTO: the stairs in the chart. So Path 1 is given up only at {decision_time} s. All that time a healthy path stood by.',
        },
      },
      asserts: [['was.arrived2', '>', 0], ['time', '>', 65], ['c', '=', 6], ...inTheClear('resendAlong')],
      causes: [
        {
          name: 'the doubling',
          without: updateOptions(failing, 'main', { rtoMaxSeconds: 1.25 }),
          asserts: [['time', '<', 20]],
        },
      ],
    },
  ],
  challenge: {
    text: 'Make the sender switch much sooner. Look under Advanced, Loss and failure.',
    scenario: failing,
    mayChange: ['potentiallyFailed', 'pathMaxRetransmits', 'rtoMinSeconds', 'rtoMaxSeconds'].map(option),
    goals: [['goodput_mbps', '>', 0.8]],
    hint: 'Allow fewer timeouts, or keep the RTO from growing. The potentially-failed state stops using a path after its first timeout.',
    solutions: [
      ...attempts(option('potentiallyFailed'), true),
      ...attempts(option('pathMaxRetransmits'), 0, 2),
      ...attempts(option('rtoMaxSeconds'), 1, 2),
    ],
    failures: attempts(option('pathMaxRetransmits'), 4),
  },
}
