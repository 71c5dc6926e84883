import { updateLink } from '../../../../scenario/edits/links.ts'
import type { Condition, ListedLesson } from '../lesson.ts'
import { phone, SCHEME, under, withOptions } from './networks.ts'

/** Iyengar et al. 2004: a buffer and queues too large to matter. */
const roomy = phone(
  [0.2, 1].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 35, queuePackets: 1000 })),
  { profile: 'ns-2', receiveBufferBytes: 2 ** 20 },
  { title: 'Unequal paths, and a very large buffer', durationSeconds: 20 },
)
const split = under('cmt-sfr', roomy)
const updated = under('cmt-sfr-cuc', roomy)

export const windowUpdate: ListedLesson = {
  id: 'cuc-dac',
  title: 'What else a hole upsets',
  summary: 'The false alarms are gone. Which other rules of TCP assume that packets come in order?',
  minutes: 6,
  buildsOn: ['sfr'],
  thumbnail: ['  AAaaaaaaaaaaaaaaaa', '    bbb......bbb....', '     < < < < < < < <'],
  charts: ['cwnd', 'acks'],
  steps: [
    {
      scenario: split,
      at: {
        after: 1.5,
        where: [
          ['waiting', '>', 4],
          ['missingOn', '=', 1],
        ],
      },
      zoom: [0, 4],
      point: 'network',
      text: 'Every ack carries a cumulative ack, as in TCP: the number up to which everything has arrived. It cannot pass a hole.\n\nHere Cellular is five times slower than Wi-Fi. Wi-Fi keeps delivering, but the cumulative ack stands still until packet {missing} arrives over Cellular.',
      asserts: [['time', '<', 4]],
    },
    {
      scenario: split,
      at: 2,
      zoom: [0, 4],
      point: 'charts',
      text: 'Older SCTP grows a congestion window only when the cumulative ack moves. After 2 s, Cellular’s window is {cwnd1} KiB and Wi-Fi’s is {cwnd2} KiB.\n\nThe congestion window update for CMT (CUC) changes that rule. A path’s window grows whenever that path’s own oldest packet is acknowledged.',
      prediction: {
        question: 'Which window gains from CUC?',
        choices: ['That of slow Cellular', 'That of fast Wi-Fi', 'Both gain alike'],
        correct: 1,
        answer: {
          scenario: updated,
          text: 'The cumulative ack was waiting for Cellular, so most acks for Wi-Fi’s packets counted for nothing. Now they count. At the same moment, Wi-Fi’s window is {cwnd2} KiB. Cellular’s has not changed.',
        },
      },
      asserts: [
        ['was.cwnd2', '<', 15],
        ['cwnd2', '>', 50],
        ['cwnd1', '=', 'was.cwnd1'],
        ['was.retransmissions', '=', 0],
      ],
      causes: [
        {
          name: 'a slow path, even under SFR alone',
          without: updateLink(split, 'p1', { bandwidthMbps: 1 }),
          asserts: [['cwnd2', '>', 50]],
        },
      ],
    },
    {
      scenario: updated,
      at: 20,
      point: 'charts',
      text: 'As in TCP, the server normally acks every second packet. While there is a hole, it acks every packet, so that a loss is found sooner. Here there is nearly always a hole, and it has sent {sacks_sent} acks.\n\nWith delayed acks for CMT (DAC), it acks every second packet even while there is a hole.',
      prediction: {
        question: 'What does DAC change?',
        choices: [
          'Half the acks, and half the goodput',
          'Half the acks, and the same goodput',
          'Hardly anything',
        ],
        correct: 1,
        answer: {
          scenario: under('cmt', roomy),
          text: 'The server now sends {sacks_sent} acks, and goodput is still {goodput_mbps} Mbps. Each ack lists everything that has arrived, so the phone misses nothing.',
        },
        bars: ['Without DAC', 'With DAC'],
      },
      asserts: [
        ['was.sacks_sent', '>', 1900],
        ['sacks_sent', '<', 1050],
        ['sacks_sent', '>', 900],
        ...(['goodput_mbps', 'was.goodput_mbps'] as const).flatMap((name): Condition[] => [
          [name, '>', 1.035],
          [name, '<', 1.045],
        ]),
      ],
      causes: [
        {
          name: 'delayed acks',
          without: withOptions({ delayedAcks: false }, under('cmt', roomy)),
          asserts: [['sacks_sent', '>', 1900]],
        },
      ],
    },
  ],
  challenge: {
    text: 'Start from naive CMT, and add the three repairs one at a time. Before each, say which goals will change. One repair upsets a goal that naive CMT met by luck, and the next mends it again.',
    scenario: under('cmt-naive', roomy),
    mayChange: [SCHEME],
    goals: [
      ['retransmissions', '=', 0],
      ['idle_cwnd_percent', '<', 1],
      ['sacks_sent', '<', 1200],
      ['goodput_mbps', '>', 1],
    ],
    hint: 'The menu adds SFR first, and then CUC. The entry after those has DAC too.',
  },
  learned: [
    'The cumulative ack moves at the pace of the slowest path. CUC lets each path’s window grow by that path’s own acks.',
    'With several paths a hole is normal, so acking every packet doubles the acks for nothing. DAC keeps them delayed.',
    'From here on, “CMT” means CMT with all three repairs: SFR, CUC and DAC.',
  ],
}
