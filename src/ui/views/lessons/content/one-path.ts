import { CutCause } from '../../../../run/codes.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import type { ListedLesson } from '../lesson.ts'
import { phone, QUEUE } from './networks.ts'

const single = phone(
  [{ bandwidthMbps: 1, delayMs: 45, queuePackets: 15 }],
  { scheme: 'sctp', receiveBufferBytes: 262_144 },
  { title: 'One path', durationSeconds: 20 },
)
const shallow = updateLink(single, 'p1', { queuePackets: 2 })

export const onePath: ListedLesson = {
  id: 'one-path',
  title: 'One path and its window',
  summary: 'How does a sender find out how fast it may go?',
  minutes: 7,
  buildsOn: ['sctp'],
  thumbnail: ['                    ', 'AAAAaaaaaa...aaa....', '      <    <    <   '],
  charts: ['cwnd', 'queue'],
  steps: [
    {
      scenario: single,
      at: 0.22,
      zoom: [0, 1],
      point: 'network',
      text: 'As in TCP, the congestion window (cwnd) is how much data a sender may have on its way without an ack. The phone knows nothing about this path yet, so it starts with only {cwnd1} KiB. It has sent that much, and now waits.',
      prediction: {
        question: 'No packet is lost in the next half second. What does the congestion window do?',
        choices: ['It stays the same', 'It grows', 'It shrinks'],
        correct: 1,
        answer: {
          at: 0.72,
          point: 'charts',
          text: 'Each ack shows that the path coped, and adds a packet to the window: one stair in the chart. This is slow start. It has taken the window from {was.cwnd1} to {cwnd1} KiB.',
        },
      },
      asserts: [
        ['cwnd1', '>', 'was.cwnd1'],
        ['lost', '=', 0],
      ],
      causes: [
        {
          name: 'acks',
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
      text: 'The round-trip time (RTT) is the time from sending a packet to getting its ack. In one round trip this link carries about 12 KiB: its bandwidth × RTT.\n\nThe window is now {cwnd1} KiB, so the rest waits in the queue before the pipe. The queue has room for 15 packets, and is about to overflow.',
      prediction: {
        question: 'What will the phone do when it learns that a packet was lost?',
        choices: [
          'It only resends the packet',
          'It resends it, and halves the window',
          'It starts again from one packet',
        ],
        correct: 1,
        answer: {
          at: { decision: 'WindowCut', cause: CutCause.Loss },
          point: 'charts',
          text: 'Three acks have reported packet {tsn} missing, so the phone resends it. This is fast retransmit. The phone takes the loss as a sign that it sends too much, and cuts the window from {before} to {after} KiB.',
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
      text: 'From then on the window grows by one packet in each round trip, until the queue overflows and it is halved again. That is the sawtooth in the chart. Goodput is {goodput_mbps} Mbps.',
      prediction: {
        question: 'We shorten the queue from 15 packets to 2. What happens to goodput?',
        choices: ['It rises, as packets wait less', 'It stays the same', 'It falls'],
        correct: 2,
        answer: {
          scenario: shallow,
          text: 'The long queue kept the link busy after each cut. Now the loss comes at a smaller window, and half of that window cannot fill the pipe. Over the whole run, the link stands idle for {idle_cwnd_percent}% of the time.',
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
    text: 'The link now has 3 Mbps, and the same short queue. Choose a queue that keeps the link busy, without making packets wait long.',
    scenario: updateLink(shallow, 'p1', { bandwidthMbps: 3 }),
    mayChange: [QUEUE],
    goals: [
      ['goodput_mbps', '>', 2.7],
      ['path0_rtt_ms', '<', 200],
    ],
    hint: 'Half a window still fills the pipe if the queue holds about bandwidth × RTT. Work that out in packets of 1,500 bytes. A longer queue only adds delay.',
  },
  learned: [
    'A sender raises its congestion window until a packet is lost, and then halves it.',
    'A window of bandwidth × RTT keeps a link busy. Anything more waits in the queue, and adds delay.',
    'A queue of about bandwidth × RTT keeps the link busy even after the window is halved.',
  ],
}
