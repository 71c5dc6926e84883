import { updateFlow, updateOptions } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import { videoCall } from '../../../../scenario/presets/situations.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { Lesson } from '../lesson.ts'
import { attempts } from './networks.ts'

const { notes, ...call } = videoCall()
const asDownload = (scenario: Scenario): Scenario => ({
  ...updateFlow(scenario, 'main', { messageBytes: undefined, messageIntervalMs: undefined }),
  title: 'A download over Wi-Fi and cellular',
})
const withMinRtt = (scenario: Scenario): Scenario => updateOptions(scenario, 'main', { scheduler: 'min-rtt' })
const wider = updateLink(call, 'p2', { bandwidthMbps: 60 })
const nearer = updateLink(call, 'p2', { delayMs: 10 })

const BACKUPS = 'flows.main.backupPaths'
const BUFFER = 'flows.main.receiveBufferBytes'
const CELLULAR_QUEUE = 'links.p2.queuePackets'

export const goodputOrDelay: Lesson = {
  id: 'video-call',
  title: 'Goodput or delay',
  summary: 'Does a download tell you which scheduler suits a video call?',
  steps: [
    {
      scenario: asDownload(call),
      at: 10,
      point: 'network',
      charts: ['throughput'],
      text: 'First a download. Both paths have 6 Mbps, but Wi-Fi takes 10 ms and cellular 45 ms. Round robin gives packets to the paths in turn, and gets {goodput_mbps} Mbps. The minRTT scheduler prefers the path with the shorter round trip, whenever its window has room.',
      prediction: {
        question: 'How much goodput will minRTT get?',
        choices: ['About half as much: it leaves cellular idle', 'Much the same', 'About twice as much'],
        correct: 1,
        answer: {
          scenario: withMinRtt(asDownload(call)),
          text: 'It gets {goodput_mbps} Mbps, against {was.goodput_mbps}. A download always has more to send, so Wi-Fi’s window fills, and cellular still carries {path1_throughput_mbps} Mbps. By goodput, there is little to choose between the two.',
        },
        bars: ['Round robin', 'minRTT'],
      },
      asserts: [
        ['was.goodput_mbps', '>', 9.1],
        ['goodput_mbps', '>', 'was.goodput_mbps'],
        ['goodput_mbps', '<', 10.6],
        ['path1_throughput_mbps', '>', 5],
      ],
      causes: [
        {
          name: 'always more to send',
          without: withMinRtt(call),
          asserts: [['path1_throughput_mbps', '<', 0.1]],
        },
      ],
    },
    {
      scenario: call,
      at: 10,
      point: 'buffer',
      charts: ['messages', 'throughput'],
      text: 'Now a video call on the same network: a frame of 5000 bytes each 33 ms. A frame travels in four fragments, and waits in the buffer until it is whole. Under round robin the call gets {goodput_mbps} Mbps, and a frame takes {message_delay_ms} ms on average.',
      prediction: {
        question: 'What will minRTT change?',
        choices: [
          'Little, as in the download',
          'More goodput, and the same delay',
          'The same goodput, and less than half the delay',
        ],
        correct: 2,
        answer: {
          scenario: withMinRtt(call),
          at: 10.015,
          point: 'charts',
          text: 'The camera sets the goodput, still {goodput_mbps} Mbps. But nearly every frame now fits Wi-Fi’s window and waits for no fragment on cellular: {message_delay_ms} ms instead of {was.message_delay_ms}. Once the call is under way, each spike is a loss on Wi-Fi. Here the better scheduler for the download is also the quicker, but its goodput gave no hint by how much.',
        },
        bars: ['Round robin', 'minRTT'],
      },
      asserts: [
        ['was.goodput_mbps', '>', 1.2],
        ['goodput_mbps', '>', 1.2],
        ['goodput_mbps', '<', 1.213],
        ['was.message_delay_ms', '>', 48],
        ['was.waiting', '>', 0],
        ['was.missingOn', '=', 2],
        ['message_delay_ms', '<', 24],
        ['crossing1', '>', 2],
        ['crossing2', '=', 0],
        ['path1_throughput_mbps', '<', 0.02],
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
      charts: ['messages', 'throughput'],
      text: 'Back to round robin, and its {message_delay_ms} ms. The operator offers ten times the cellular bandwidth: 60 Mbps.',
      prediction: {
        question: 'What will that do to a frame’s delay?',
        choices: ['It falls to about a tenth', 'It falls by about half', 'It hardly falls'],
        correct: 2,
        answer: {
          scenario: wider,
          point: 'charts',
          text: 'A frame still takes {message_delay_ms} ms. Bandwidth shortens the time to send a fragment, which was only 2 ms. The 45 ms that it then travels stay, and a frame is as late as its last fragment.',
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
          without: updateLink(wider, 'p2', { delayMs: 10 }),
          asserts: [['message_delay_ms', '<', 24]],
        },
      ],
    },
  ],
  challenge: {
    text: 'This phone has only round robin. Make its call quick all the same.',
    scenario: call,
    mayChange: [BUFFER, CELLULAR_QUEUE, BACKUPS],
    goals: [
      ['message_delay_ms', '<', 30],
      ['goodput_mbps', '>', 1.15],
    ],
    hint: 'Neither the buffer nor a queue is what the frames wait for. In its settings, a path can be told to stand by.',
    solutions: attempts(BACKUPS, [1]),
    failures: [
      ...attempts(BACKUPS, [0]),
      ...attempts(BUFFER, 8192, 2_097_152),
      ...attempts(CELLULAR_QUEUE, 1, 1000),
    ],
  },
}
