import { updateLink } from '../../../../scenario/edits/links.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { ListedLesson } from '../lesson.ts'
import { option, phone, unequal, withOptions } from './networks.ts'

const limitedTo = (windowLimitsPackets: number[], scenario: Scenario): Scenario =>
  withOptions({ unordered: true, windowManagement: 'static', windowLimitsPackets }, scenario)

const longAndShort = phone(
  [
    { bandwidthMbps: 10, delayMs: 60 },
    { bandwidthMbps: 5, delayMs: 10 },
  ],
  { profile: 'ns-2' },
  { title: 'A long path and a short one', durationSeconds: 10 },
)

/** A limit is soft, and binds only when another path wants its share back. Here each loss on Wi-Fi brings that about. */
const contested = phone(
  [
    { bandwidthMbps: 10, delayMs: 60 },
    { bandwidthMbps: 10, delayMs: 15, loss: { model: 'list', packets: [300, 900] } },
  ],
  { profile: 'ns-2' },
  { title: 'Wi-Fi loses two packets', durationSeconds: 8 },
)

export const sharingTheBuffer: ListedLesson = {
  id: 'window-management',
  title: 'Sharing the buffer among paths',
  summary: 'How much of the receive buffer should each path get?',
  minutes: 9,
  buildsOn: ['blocking'],
  thumbnail: ['    aaaaaaaaaaaaaaaa', '    bbbbbbbbbbbbbbbb', 'aaaaa.bbbbbbbbbbbbbb'],
  charts: ['cwnd', 'throughput'],
  steps: [
    {
      scenario: unequal,
      at: 19,
      point: 'network',
      text: 'This is the blocked transfer again. Cellular’s bandwidth × RTT is only about 4 KiB, so that much would keep it busy. But its congestion window has grown to {cwnd1} KiB. Whatever it sends beyond those 4 KiB only stands in its queue.\n\nWindow management stops each window from growing beyond its path’s bandwidth × RTT.',
      prediction: {
        question: 'What do these smaller windows do to goodput?',
        choices: ['It falls', 'It stays the same', 'It rises'],
        correct: 2,
        answer: {
          scenario: withOptions({ windowManagement: 'dynamic' }, unequal),
          text: 'Cellular’s window is now {cwnd1} KiB. Its pipe is still full, but its queue is all but gone. Its packets are no longer very late, so the buffer does not fill, and no copies are needed.',
        },
        bars: ['CMT', 'Windows managed'],
      },
      asserts: [
        ['was.cwnd1', '>', 20],
        ['queued1', '<', 3],
        ['retransmissions', '=', 0],
        ['idle_receive_window_percent', '<', 1],
        ['goodput_mbps', '>', 1],
      ],
      causes: [
        {
          name: 'the slow path’s queue, even with no management',
          without: updateLink(unequal, 'p1', { queuePackets: 5 }),
          asserts: [['goodput_mbps', '>', 0.95]],
        },
      ],
    },
    {
      scenario: limitedTo([38, 6], longAndShort),
      at: 9,
      point: 'network',
      text: 'These links are much faster. To be full, Cellular would need far more than 44 packets on their way. But every packet on its way needs a place in the receive buffer, which has only 44.\n\nSo the places must be shared out. Here Cellular has 38 and Wi-Fi has 6, and both pipes have gaps. To keep things simple, this application takes packets in any order, so none waits for a hole.',
      asserts: [
        ['waiting', '=', 0],
        ['path0_throughput_mbps', '<', 5.5],
        ['path1_throughput_mbps', '<', 3],
      ],
    },
    {
      scenario: limitedTo([38, 6], longAndShort),
      at: 9,
      point: 'network',
      text: 'A place can be used again once its packet is acknowledged. A packet needs 60 ms to cross Cellular, and 10 ms to cross Wi-Fi. But Cellular has twice the bandwidth.',
      prediction: {
        question: 'We move 3 places from Cellular to Wi-Fi. What does goodput do?',
        choices: ['It falls', 'It stays the same', 'It rises'],
        correct: 2,
        answer: {
          scenario: limitedTo([35, 9], longAndShort),
          text: 'Wi-Fi gets each place back much sooner, so it does more with it. It rises from {was.path1_throughput_mbps} to {path1_throughput_mbps} Mbps, while Cellular only slips from {was.path0_throughput_mbps} to {path0_throughput_mbps} Mbps. Cellular loses so little because Wi-Fi’s quick acks also report its packets.',
        },
        bars: ['38 and 6 places', '35 and 9 places'],
      },
      asserts: [
        ['goodput_mbps', '>', 'was.goodput_mbps'],
        ['path1_throughput_mbps', '>', 3.5],
        ['path0_throughput_mbps', '<', 'was.path0_throughput_mbps'],
      ],
      causes: [
        {
          name: 'a shortage of places on Wi-Fi',
          without: limitedTo([30, 14], longAndShort),
          asserts: [['path1_throughput_mbps', '<', 3.8]],
        },
        {
          name: 'the short RTT',
          without: updateLink(limitedTo([35, 9], longAndShort), 'p2', { delayMs: 60 }),
          asserts: [['goodput_mbps', '<', 5.5]],
        },
      ],
    },
    {
      scenario: limitedTo([1, 1], contested),
      at: 7,
      point: 'charts',
      text: 'No window may pass bandwidth × RTT, as before. Below that, each path’s share of the buffer is called its limit, and these limits are soft. A path may borrow places that the other is not using. It must give them back only while it is over its own limit, and the other path is under its limit.\n\nHere both limits are 1, so neither path can ever ask for a place back. A loss halves Wi-Fi’s window, Cellular borrows the free places, and Wi-Fi’s window never recovers.',
      asserts: [
        ['cuts2', '>', 0],
        ['cwnd2', '<', 30],
        ['goodput_mbps', '<', 8],
      ],
      causes: [
        {
          name: 'limits that protect nothing',
          without: limitedTo([17, 27], contested),
          asserts: [['cwnd2', '>', 35]],
        },
      ],
    },
  ],
  challenge: {
    text: 'Choose limits that make good use of the 44 places on this network. They need not add up to 44, but then they may protect nothing.',
    scenario: limitedTo([36, 8], contested),
    mayChange: [{ path: option('windowLimitsPackets'), min: 1, max: 100 }],
    goals: [['goodput_mbps', '>', 9]],
    hint: 'Give the path with the shorter round trip its bandwidth × RTT first, in packets of 1,500 bytes. Its RTT is twice its delay. The other path gets the rest, and no more.',
  },
  learned: [
    'A window beyond bandwidth × RTT only builds a queue. Holding each window to that size prevents blocking, with no copies.',
    'When the buffer is too small to fill every path, fill the path with the shortest round trip first. It makes the most use of each place.',
    'The catch is that the sender must know each path’s bandwidth and delay. The simulator tells it; a real sender has to estimate them.',
  ],
}
