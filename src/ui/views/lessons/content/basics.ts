import { CutCause, PathState } from '../../../../run/codes.ts'
import { updateFlow } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Lesson } from '../lesson.ts'

const single = parallelPaths(
  [{ bandwidthMbps: 1, delayMs: 45, queuePackets: 15 }],
  { scheme: 'sctp', receiveBufferBytes: 262_144 },
  { title: 'One path', durationSeconds: 20 },
)

export const onePath: Lesson = {
  id: 'one-path',
  title: 'One path and its window',
  summary: 'How a sender finds out how fast it may go.',
  steps: [
    {
      scenario: single,
      at: 0.22,
      zoom: [0, 2],
      point: 'network',
      text: 'The handshake is over. The sender knows nothing about this path, so its cwnd lets it have only {cwnd1} KiB in flight.',
      prediction: {
        question: 'No packet is lost in the next half second. What does cwnd do?',
        choices: ['It stays the same', 'It grows', 'It shrinks'],
        correct: 1,
        answer: {
          at: 0.72,
          point: 'charts',
          text: 'Each SACK adds a packet to the window. This is slow start: cwnd has gone from {was.cwnd1} to {cwnd1} KiB.',
        },
      },
      asserts: [['cwnd1', '>', 'was.cwnd1']],
    },
    {
      scenario: single,
      at: 0.9,
      zoom: [0, 4],
      point: 'network',
      text: 'The window is now {cwnd1} KiB, more than the link holds. The rest waits in the queue, which is about to overflow.',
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
          text: 'SACKs report TSN {tsn} missing. The sender resends it and cuts cwnd from {before} to {after} KiB. From here on, cwnd grows by one packet each RTT.',
        },
      },
      asserts: [
        ['after', '<', 'before'],
        ['time', '>', 'was.time'],
      ],
    },
    {
      scenario: single,
      at: 6,
      point: 'charts',
      text: 'The window climbs, overflows the queue and is halved, again and again: the sawtooth.',
      prediction: {
        question: 'Does the link stand idle after each cut?',
        choices: ['Yes, half of the time', 'Hardly at all'],
        correct: 1,
        answer: {
          at: 19.9,
          text: 'The queue feeds the link while the window recovers. Despite {cwnd_cuts} cuts, goodput is {goodput_mbps} Mbps: {utilisation_percent}% of capacity.',
        },
      },
      asserts: [
        ['utilisation_percent', '>', 85],
        ['cwnd_cuts', '>', 2],
      ],
    },
  ],
  challenge: {
    text: 'This path has 10 Mbps, but the transfer gets a fraction of that. Find what holds it back.',
    scenario: updateFlow(updateLink(single, 'p1', { bandwidthMbps: 10, queuePackets: 100 }), 'main', {
      receiveBufferBytes: 32_768,
    }),
    mayChange: ['flows.main.receiveBufferBytes', 'links.p1.queuePackets'],
    goals: [{ text: 'Goodput above 8 Mbps', condition: ['goodput_mbps', '>', 8] }],
    hint: 'The strip under the timeline names the limit. A full path needs its bandwidth × RTT in flight.',
    solution: [{ path: 'flows.main.receiveBufferBytes', value: 131_072 }],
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
      point: 'network',
      text: 'Plain SCTP sends new data on its primary path only. Path 2 has carried {arrived2} KiB so far. At 5 s, Path 1 will be cut.',
      prediction: {
        question: 'How does the sender find out?',
        choices: ['The network tells it', 'SACKs report a gap', 'A timer runs out'],
        correct: 2,
        answer: {
          at: { decision: 'Timeout' },
          point: 'explain',
          text: 'No SACK comes back at all. At {time} s the RTO of {a} ms runs out, and the lost chunks go again on Path 2.',
        },
      },
      asserts: [
        ['was.arrived2', '=', 0],
        ['time', '>', 5],
        ['path', '=', 1],
      ],
    },
    {
      scenario: failing,
      at: 10,
      point: 'timeline',
      text: 'One timeout may be mere congestion, so new data still tries Path 1. Each timeout doubles the RTO.',
      prediction: {
        question: 'When does the sender give Path 1 up?',
        choices: ['Within 10 s of the cut', 'After more than a minute', 'Never'],
        correct: 1,
        answer: {
          at: { decision: 'PathStateChange', cause: PathState.Inactive },
          point: 'charts',
          text: 'Only at {time} s, after {c} timeouts in a row. With a healthy path standing by, the whole run gets {goodput_mbps} Mbps.',
        },
      },
      asserts: [
        ['time', '>', 65],
        ['c', '=', 6],
      ],
    },
  ],
  challenge: {
    text: 'Make the sender switch much sooner. The settings are under Advanced, Loss and failure.',
    scenario: failing,
    mayChange: [
      'potentiallyFailed',
      'pathMaxRetransmits',
      'rtoMinSeconds',
      'rtoMaxSeconds',
      'heartbeatIntervalSeconds',
    ].map((name) => `flows.main.options.${name}`),
    goals: [{ text: 'Goodput above 0.9 Mbps', condition: ['goodput_mbps', '>', 0.9] }],
    hint: 'The potentially-failed state stops using a path after its first timeout.',
    solution: [{ path: 'flows.main.options.potentiallyFailed', value: true }],
  },
}
