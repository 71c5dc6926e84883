import type { ListedLesson } from '../lesson.ts'
import { copyAhead } from './late-or-lost.ts'
import {
  BUFFER,
  equal,
  midStall,
  stallAfter,
  SCHEME,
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
  steps: [
    {
      scenario: equal,
      at: 5,
      plays: true,
      point: 'network',
      text: 'A phone sends one file over two paths at once. This is Concurrent Multipath Transfer (CMT). Both pipes are full, and {goodput_mbps} Mbps reach the application.',
      asserts: [['utilisation_percent', '>', 90]],
    },
    {
      scenario: equal,
      at: { after: 5, where: [['waiting', '>', 4]] },
      point: 'buffer',
      text: 'The application needs the packets in order. Those that arrive early wait in the server’s receive buffer. On equal paths they never wait for long.',
      asserts: [['delivery_delay_ms', '<', 400]],
    },
    {
      scenario: equal,
      at: 5,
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
          text: 'Two paths give about half of what Wi-Fi would give alone. The red gaps are time that Wi-Fi loses.',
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
      text: 'The cause is Cellular’s queue of {queued1} packets. The server needs packet {missing} next, and that packet has spent {missingQueued1} s in the queue.',
      asserts: [['queued1', '>', 10]],
    },
    {
      scenario: unequal,
      at: midStall,
      point: 'buffer',
      text: '{waiting} packets wait for it in the buffer, and every other place is reserved. So the phone may not send, even on Wi-Fi. This is receive-buffer blocking.',
      asserts: [['waiting', '>', 15]],
    },
    {
      scenario: unequal,
      at: midStall,
      pin: BUFFER,
      point: 'network',
      text: 'The buffer has {buffer} KiB.',
      prediction: {
        question: 'Would twice as much end the blocking?',
        choices: ['Yes', 'No'],
        correct: 1,
        answer: {
          scenario: withBuffer(128, unequal),
          at: stallAfter(19.5, ['queued1', '>', 30]),
          text: 'Cellular’s queue grows to {queued1} packets, and the larger buffer fills too. The paths deliver {goodput_mbps} Mbps.',
        },
      },
      asserts: [
        ['queued1', '>', 'was.queued1'],
        ['goodput_mbps', '<', 0.7],
      ],
    },
    {
      scenario: cured,
      at: copyAhead,
      point: 'network',
      text: 'A cure: when a packet is late, send a copy over the fast path. Packet {missing} still waits in the queue, but its copy is already crossing Wi-Fi.',
      asserts: [['time', '<', 8]],
    },
    {
      scenario: cured,
      at: 11.8,
      plays: true,
      point: 'network',
      text: 'Simultaneous Multipath Transmission (SMT) works that way. Holes are filled early, the buffer keeps some room, and the paths deliver {goodput_mbps} Mbps.',
      asserts: [['goodput_mbps', '>', 0.95]],
    },
    {
      scenario: cured,
      at: 11.8,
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
      text: 'What is best? Here the simulator tries every scheme and remedy that it has, on this same network.',
      asserts: [['goodput_mbps', '<', 0.55]],
    },
    {
      scenario: withOptions({ scheduler: 'bas' }, unequal),
      at: 11.8,
      plays: true,
      point: 'network',
      text: 'The winner removes the cause. It gives Cellular only its share of the packets, so the queue stays short. No copy is needed, and the paths deliver {goodput_mbps} Mbps.',
      asserts: [
        ['queued1', '<', 8],
        ['retransmissions', '=', 0],
        ['goodput_mbps', '>', 1.1],
      ],
    },
  ],
  learned: [
    'A slow path’s queue makes packets late, and the shared receive buffer fills behind them.',
    'Copies over the fast path cure that. Keeping the slow path’s queue short prevents it.',
  ],
}
