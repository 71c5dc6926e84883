import { updateFlow } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { ListedLesson } from '../lesson.ts'
import { BUFFER, phone, QUEUE, withOptions } from './networks.ts'

const call = phone(
  [
    { bandwidthMbps: 6, delayMs: 45, queuePackets: 100 },
    { bandwidthMbps: 6, delayMs: 10, loss: { model: 'uniform', rate: 0.005 } },
  ],
  {
    receiveBufferBytes: 262_144,
    messageBytes: 5000,
    messageIntervalMs: 33,
    options: { scheduler: 'round-robin' },
  },
  { title: 'A video call', durationSeconds: 20 },
)
const asFile = (scenario: Scenario): Scenario => ({
  ...updateFlow(scenario, 'main', { messageBytes: undefined, messageIntervalMs: undefined }),
  title: 'A large file',
})
const withMinRtt = (scenario: Scenario): Scenario => withOptions({ scheduler: 'min-rtt' }, scenario)
const wider = updateLink(call, 'p1', { bandwidthMbps: 60 })
const nearer = updateLink(call, 'p1', { delayMs: 10 })

export const goodputOrDelay: ListedLesson = {
  id: 'video-call',
  title: 'Goodput or delay',
  summary: 'Does the best way to send a file also suit a video call?',
  minutes: 8,
  buildsOn: ['one-path'],
  thumbnail: ['    ..aa......aa....', '    .....bb.......bb', '.b.b                '],
  charts: ['throughput', 'messages'],
  steps: [
    {
      scenario: asFile(call),
      at: 10,
      point: 'network',
      charts: ['throughput', 'cwnd'],
      text: 'A scheduler is the rule that picks a path for each packet. Round robin takes the paths in turn. Here it sends a large file at {goodput_mbps} Mbps. Both paths have 6 Mbps, but Wi-Fi takes 10 ms and Cellular 45 ms.\n\nThe minRTT scheduler picks the path with the lowest round-trip time, as long as that path’s congestion window has room.',
      prediction: {
        question: 'How much goodput will minRTT get?',
        choices: ['About half as much, as it leaves Cellular idle', 'Much the same', 'About twice as much'],
        correct: 1,
        answer: {
          scenario: withMinRtt(asFile(call)),
          text: 'It gets {goodput_mbps} Mbps. A large file always has more to send, so Wi-Fi’s window fills, and the rest goes over Cellular. By goodput, there is little to choose between the two schedulers.',
        },
        bars: ['Round robin', 'minRTT'],
      },
      asserts: [
        ['was.goodput_mbps', '>', 9.1],
        ['goodput_mbps', '>', 'was.goodput_mbps'],
        ['goodput_mbps', '<', 10.6],
        ['path0_throughput_mbps', '>', 5],
      ],
      causes: [
        {
          name: 'always more to send',
          without: withMinRtt(call),
          asserts: [['path0_throughput_mbps', '<', 0.1]],
        },
      ],
    },
    {
      scenario: call,
      at: 10,
      point: 'network',
      text: 'Now the phone makes a video call. Every 33 ms its camera makes a frame, which fills four packets. SCTP calls such a unit a message. The server can show a frame only when all four have arrived.\n\nUnder round robin the call gets {goodput_mbps} Mbps, and a frame takes {message_delay_ms} ms on average.',
      prediction: {
        question: 'What will minRTT change?',
        choices: [
          'Little, as with the file',
          'More goodput, and the same delay',
          'The same goodput, and less than half the delay',
        ],
        correct: 2,
        answer: {
          scenario: withMinRtt(call),
          at: { after: 10, where: [['crossing2', '>', 3]] },
          point: 'charts',
          text: 'The camera sets the goodput, so that stays. But nearly every frame now fits into Wi-Fi’s window, and waits for no packet on Cellular. A frame takes {message_delay_ms} ms. The spikes in the chart are losses on Wi-Fi.',
        },
        bars: ['Round robin', 'minRTT'],
      },
      asserts: [
        ['was.goodput_mbps', '>', 1.195],
        ['goodput_mbps', '>', 1.195],
        ['goodput_mbps', '<', 1.213],
        ['was.message_delay_ms', '>', 48],
        ['was.waiting', '>', 0],
        ['was.missingOn', '=', 1],
        ['message_delay_ms', '<', 24],
        ['crossing2', '>', 2],
        ['crossing1', '=', 0],
        ['path0_throughput_mbps', '<', 0.02],
      ],
      causes: [
        {
          name: 'the longer way, for round robin',
          without: nearer,
          asserts: [['message_delay_ms', '<', 24]],
        },
      ],
    },
    {
      scenario: call,
      at: 10,
      point: 'network',
      text: 'Back to round robin, where a frame takes {message_delay_ms} ms. The operator offers ten times the bandwidth on Cellular: 60 Mbps.',
      prediction: {
        question: 'What will that do to a frame’s delay?',
        choices: ['It falls to about a tenth', 'It falls by about half', 'It hardly falls'],
        correct: 2,
        answer: {
          scenario: wider,
          point: 'charts',
          text: 'A frame still takes {message_delay_ms} ms. Bandwidth shortens the time to send a packet, which was only 2 ms. The packet still travels for 45 ms, and a frame is as late as its last packet.',
        },
        bars: ['Cellular at 6 Mbps', 'At 60 Mbps'],
      },
      asserts: [
        ['message_delay_ms', '>', 45],
        ['message_delay_ms', '<', 'was.message_delay_ms'],
        ['was.message_delay_ms', '<', 51],
      ],
      causes: [
        {
          name: 'the 45 ms',
          without: updateLink(wider, 'p1', { delayMs: 10 }),
          asserts: [['message_delay_ms', '<', 24]],
        },
      ],
    },
  ],
  challenge: {
    text: 'This phone has only round robin. Make its call quick all the same. A backup path carries no data while another path works.',
    scenario: call,
    mayChange: [BUFFER, QUEUE, 'flows.main.backupPaths'],
    goals: [
      ['message_delay_ms', '<', 30],
      ['goodput_mbps', '>', 1.15],
    ],
    hint: 'What does each frame wait for? It is neither the buffer nor a queue.',
  },
  learned: [
    'With a buffer that is large enough, a file fills every path, so the scheduler hardly changes its goodput.',
    'A frame is as late as its last packet. For a call, it is best to keep off the long path, as long as the short one has room.',
    'More bandwidth does not shorten the time that a packet travels.',
  ],
}
