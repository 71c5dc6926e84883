import { updateFlow } from '../../../../scenario/edits/flows.ts'
import type { ListedLesson } from '../lesson.ts'
import { copyAhead } from './late-or-lost.ts'
import {
  BUFFER,
  equal,
  midStall,
  SCHEME,
  stallAfter,
  under,
  unequal,
  withBuffer,
  withOptions,
} from './networks.ts'

const cured = under('smt-mfr', unequal)
const bothSchemes = ['cmt', 'smt-mfr'].map((value) => [{ path: SCHEME, value }])

/** For the hall: each step is a sentence or two, and nothing needs more than a clicker. */
export const lecture: ListedLesson = {
  id: 'lecture',
  title: 'A lecture on blocking',
  summary:
    'Why can two paths be slower than one, and what cures that? Press Present, and step on with a clicker.',
  minutes: 10,
  buildsOn: [],
  thumbnail: ['AAAAaaaaaaaaaaaaaaaa', '    ////bbbb////bbbb', '.bbb.b...bbb..b.bbbb'],
  charts: ['throughput'],
  hidesGauge: true,
  steps: [
    {
      scenario: updateFlow(equal, 'main', { backupPaths: [0] }),
      at: 5,
      plays: true,
      point: 'network',
      text: 'SCTP, the Stream Control Transmission Protocol, is like TCP with several paths. This phone sends a file over Wi-Fi alone, at a goodput (useful rate) of {goodput_mbps} Mbps.',
      asserts: [['path0_throughput_mbps', '=', 0]],
    },
    {
      scenario: equal,
      at: 16.1,
      plays: true,
      point: 'network',
      text: 'Concurrent Multipath Transfer (CMT) uses both paths at once. Both pipes are full of packets, and together they deliver {goodput_mbps} Mbps.',
      asserts: [
        ['utilisation_percent', '>', 90],
        ['starvedSoon1', '=', 0],
        ['starvedSoon2', '=', 0],
      ],
    },
    {
      scenario: equal,
      at: { after: 16.1, where: [['waiting', '>', 4]] },
      point: 'buffer',
      text: 'The application needs the packets in order. Those that arrive early wait in the server’s receive buffer. On equal paths they never wait for long.',
      asserts: [['delivery_delay_ms', '<', 400]],
    },
    {
      scenario: equal,
      at: 16.1,
      point: 'network',
      text: 'Now Cellular will slow to 0.2 Mbps. Wi-Fi keeps its 1 Mbps.',
      prediction: {
        question: 'How much will the two paths deliver together?',
        choices: ['About 1.2 Mbps', 'About 1 Mbps', 'About 0.5 Mbps'],
        correct: 2,
        answer: {
          scenario: unequal,
          at: 11.8,
          plays: true,
          text: 'Two paths give about half of what Wi-Fi gave alone. The red gaps are time that Wi-Fi loses.',
        },
      },
      asserts: [
        ['goodput_mbps', '>', 0.45],
        ['goodput_mbps', '<', 0.55],
      ],
    },
    {
      scenario: unequal,
      at: midStall,
      point: 'network',
      text: 'The cause is Cellular’s queue, in which a packet waits for about a second. The server needs packet {missing} next, and that is only now arriving.',
      asserts: [
        ['missingQueued1', '>', 0.8],
        ['missingQueued1', '<', 1.3],
      ],
    },
    {
      scenario: unequal,
      at: midStall,
      point: 'buffer',
      text: '{waiting} packets wait for packet {missing}, and packets still to come need the rest of the buffer. So the phone may not send, even on Wi-Fi. This is blocking.',
      asserts: [['waiting', '>', 15]],
    },
    {
      scenario: unequal,
      at: midStall,
      point: 'network',
      text: 'We could buy more memory.',
      prediction: {
        question: 'Would twice the buffer end the blocking?',
        choices: ['Yes', 'No'],
        correct: 1,
        answer: {
          scenario: withBuffer(128, unequal),
          at: stallAfter(19.5, ['queued1', '>', 30]),
          text: 'Cellular’s queue grows to {queued1} packets, and the larger buffer fills too.',
        },
      },
      asserts: [
        ['queued1', '>', 'was.queued1'],
        ['goodput_mbps', '<', 0.7],
      ],
    },
    {
      scenario: withBuffer(1024, unequal),
      at: 11.8,
      pin: BUFFER,
      point: 'network',
      text: 'Sixteen times the buffer does end it, with {goodput_mbps} Mbps. But now data takes over two seconds to reach the application.',
      asserts: [
        ['idle_receive_window_percent', '<', 1],
        ['delivery_delay_ms', '>', 2000],
      ],
    },
    {
      scenario: cured,
      at: copyAhead,
      point: 'network',
      text: 'A cure that needs no memory: send a copy of each late packet over the fast path. Packet {missing} still waits in the queue, but its copy is about to arrive.',
      asserts: [['missingAlong2', '>', 0.5]],
    },
    {
      scenario: cured,
      at: 4.4,
      plays: true,
      point: 'network',
      text: 'This is Simultaneous Multipath Transmission (SMT). Few wait in the buffer, Wi-Fi stays busy, and the paths deliver {goodput_mbps} Mbps.',
      asserts: [
        ['goodput_mbps', '>', 0.95],
        ['waiting', '<', 10],
        ['starvedSoon2', '=', 0],
      ],
    },
    {
      scenario: cured,
      at: 4.4,
      plays: true,
      compare: { variants: bothSchemes, best: false, sum: false },
      point: 'network',
      text: 'Side by side: SMT spends {wasted_percent}% of the capacity on copies, and wins back nearly all that blocking cost.',
      asserts: [['idle_receive_window_percent', '<', 5]],
    },
    {
      scenario: unequal,
      at: 20,
      compare: { ranking: 'goodput', best: false, sum: false },
      point: 'network',
      text: 'What is best? The top three beat even SMT, and the last row is our blocked CMT. The winner is a scheduler: a rule that picks each packet’s path.',
      asserts: [['goodput_mbps', '<', 0.55]],
    },
    {
      scenario: withOptions({ scheduler: 'bas' }, unequal),
      at: 11.8,
      plays: true,
      point: 'network',
      text: 'It sends each packet on the path that will deliver it first. So both queues take equally long, no packet is very late, and the paths deliver {goodput_mbps} Mbps.',
      asserts: [
        ['queued1', '<', 8],
        ['waiting', '<', 10],
        ['retransmissions', '=', 0],
        ['goodput_mbps', '>', 1.1],
      ],
    },
  ],
  learned: [
    'A slow path’s queue makes packets late, and the shared buffer fills behind them.',
    'Copies over the fast path cure that. A good scheduler prevents it.',
  ],
}
