import { updateFlow } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import type { ListedLesson } from '../lesson.ts'
import { midStall, stallAfter, QUEUE, unequal, withBuffer, withCellularAt } from './networks.ts'

const half = withCellularAt(0.5)
const doubled = withBuffer(128, unequal)

export const bufferBlocking: ListedLesson = {
  id: 'blocking',
  title: 'Receive-buffer blocking',
  summary: 'Two paths share one receive buffer. How much does the second path add?',
  minutes: 9,
  buildsOn: ['one-path'],
  thumbnail: ['AAAAaaaaaaaaaaaaaaaa', '    //////////bbbbbb', '.bbb.b...bbb..b.bbbb'],
  charts: ['throughput', 'queue'],
  steps: [
    {
      scenario: updateFlow(half, 'main', { backupPaths: [0] }),
      at: 10,
      point: 'network',
      text: 'The phone uses only Wi-Fi, which has 1 Mbps, and gets a goodput of {goodput_mbps} Mbps. Cellular stands by with another 0.5 Mbps. The receive buffer has {buffer} KiB, and this network loses no packets.',
      prediction: {
        question: 'We let CMT use Cellular too. What goodput do you expect?',
        choices: ['About 1.4 Mbps', 'About 1.2 Mbps', 'About 1 Mbps'],
        correct: 2,
        answer: {
          scenario: half,
          at: stallAfter(10.7),
          text: 'Goodput is {goodput_mbps} Mbps, so the second path has added next to nothing. The red hatching in Wi-Fi’s pipe is time in which the phone was not allowed to send. The next steps show why.',
        },
        bars: ['Wi-Fi alone', 'Both paths'],
      },
      asserts: [
        ['was.path0_throughput_mbps', '=', 0],
        ['was.goodput_mbps', '>', 0.93],
        ['goodput_mbps', '<', 1.03],
        ['goodput_mbps', '>', 0.93],
        ['retransmissions', '=', 0],
      ],
      causes: [
        {
          name: 'the buffer’s limit',
          without: withBuffer(1024, half),
          at: 0,
          asserts: [['goodput_mbps', '>', 1.3]],
        },
      ],
    },
    {
      scenario: unequal,
      at: midStall,
      point: 'network',
      text: 'To see it better, we slow Cellular to 0.2 Mbps. No packet is lost, so Cellular’s congestion window keeps growing, and CMT gives each path as many packets as its window allows. The link cannot carry more, so the extra packets wait in its queue.\n\nThe queue now holds {queued1} packets, and each takes 60 ms to send. So a packet waits there for about a second. Packet {missing}, with the ring around it, has only just got through. It is the one that the server needs next.',
      asserts: [
        ['queued1', '>', 10],
        ['cwnd_cuts', '=', 0],
      ],
    },
    {
      scenario: unequal,
      at: midStall,
      point: 'buffer',
      text: 'Meanwhile {waiting} later packets have arrived, and wait in the receive buffer for packet {missing}. Every other place is needed for a packet that is still to come.\n\nAs in TCP, a sender may send only what the buffer has room for. That room is the receive window, and now it is closed. Wi-Fi could carry more, but the phone may not send. This is receive-buffer blocking. Goodput is only {goodput_mbps} Mbps.',
      asserts: [
        ['waiting', '>', 15],
        ['goodput_mbps', '<', 0.6],
      ],
    },
    {
      scenario: unequal,
      at: midStall,
      point: 'buffer',
      text: 'The buffer has {buffer} KiB, and goodput is {goodput_mbps} Mbps. That is far less than Wi-Fi gave alone.',
      prediction: {
        question: 'Would a buffer twice as large end the blocking?',
        choices: ['Yes, all that waits will fit', 'No, it fills as well'],
        correct: 1,
        answer: {
          scenario: doubled,
          at: stallAfter(19.5, ['queued1', '>', 30]),
          point: 'network',
          text: 'More room lets Cellular send more, and that only lengthens its queue, from {was.queued1} packets to {queued1}. So each hole lasts longer, and Wi-Fi fills the larger buffer too.',
        },
        bars: ['64 KiB', '128 KiB'],
      },
      asserts: [
        ['queued1', '>', 'was.queued1'],
        ['lost', '=', 0],
        ['path0_rtt_ms', '>', 'was.path0_rtt_ms'],
        ['idle_receive_window_percent', '>', 30],
      ],
      causes: [
        {
          name: 'the long queue',
          without: updateLink(doubled, 'p1', { queuePackets: 5 }),
          at: 0,
          asserts: [['idle_receive_window_percent', '<', 3]],
        },
      ],
    },
  ],
  challenge: {
    text: 'Keep CMT and the buffer of 128 KiB. Change Cellular so that the two paths together beat Wi-Fi alone.',
    scenario: doubled,
    mayChange: ['links.p1.delayMs', QUEUE],
    goals: [['goodput_mbps', '>', 1]],
    hint: 'A hole lasts as long as its packet needs to cross Cellular. Where does the packet spend most of that time?',
  },
  learned: [
    'While a packet is late, all later packets wait for it in the one receive buffer. Once that is full, no path may send.',
    'So adding a slow path can give less than the fast path alone.',
    'What makes the packet late is mostly the slow path’s queue. A somewhat larger buffer only lets that queue grow.',
    'A short queue helps: it overflows early, and each loss cuts the slow path’s window.',
  ],
}
