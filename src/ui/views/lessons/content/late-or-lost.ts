import { ResendCause } from '../../../../run/codes.ts'
import type { FirstMoment, ListedLesson } from '../lesson.ts'
import {
  equal,
  inTheClear,
  losing,
  midStall,
  option,
  under,
  unequal,
  withCellularAt,
  withOptions,
} from './networks.ts'

const copying = under('smt-mfr', unequal)
const oneLoss = losing('p2', [14], copying)

/** A copy of the packet that the server needs is in Wi-Fi's pipe, well ahead of its original. */
export const copyAhead: FirstMoment = {
  after: 7.7,
  where: [...inTheClear('missingAlong2'), ['missingLeaves1', '>', 0.1]],
}

export const lateOrLost: ListedLesson = {
  id: 'mfr',
  title: 'Late or lost?',
  summary: 'The packet that blocks the buffer is not lost. Is it still worth sending again?',
  minutes: 9,
  buildsOn: ['sfr', 'blocking'],
  thumbnail: ['  AAaaaaaaaaaaaaaaaa', '    bbbbbbcccbbbbbbb', '.bb.b               '],
  charts: ['throughput', 'resends'],
  steps: [
    {
      scenario: unequal,
      at: midStall,
      point: 'network',
      text: 'This is the blocked transfer again, with {goodput_mbps} Mbps. The server needs packet {missing}, which has spent about a second in Cellular’s queue. Wi-Fi has nothing to do.\n\nHere is an idea: whenever a packet is late, send a copy of it over the fastest path. The copy needs no new place in the buffer.',
      prediction: {
        question: 'Every copy uses up some of Wi-Fi’s capacity. What will copies do to goodput?',
        choices: ['It falls further', 'It stays about the same', 'It nearly doubles'],
        correct: 2,
        answer: {
          scenario: copying,
          at: copyAhead,
          text: 'A copy of packet {missing} is crossing Wi-Fi, while the original still waits in the queue. The copy fills the hole early, so the buffer keeps some room.\n\nThe original still arrives later, so the chart counts even a helpful copy as “needless”. Over the whole run, copies waste {wasted_percent}% of the capacity, but blocking wasted {was.idle_receive_window_percent}%.',
        },
        bars: ['CMT', 'With copies'],
      },
      asserts: [
        ['was.goodput_mbps', '<', 0.52],
        ['goodput_mbps', '>', 0.93],
        ['wasted_percent', '<', 15],
        ['idle_receive_window_percent', '<', 10],
      ],
      causes: [
        {
          name: 'the copies',
          without: withOptions({ zoneThresholds: [100] }, copying),
          at: 0,
          asserts: [['idle_receive_window_percent', '>', 40]],
        },
      ],
    },
    {
      scenario: copying,
      at: {
        decision: 'Resend',
        cause: ResendCause.Late,
        after: 1,
        later: 0.03,
        where: inTheClear('resendAlong'),
      },
      zoom: [0, 4],
      point: 'network',
      text: 'How does the phone know that a packet is late? Each ack that shows a packet missing is one report. If only packets on other paths have overtaken it, the packet is late. After {c} such reports, the phone sends the copy. Copies are drawn pale.\n\nCMT with this one addition is called SMT-MFR: Simultaneous Multipath Transmission (SMT) with modified fast retransmit (MFR).',
      asserts: [
        ['c', '=', 3],
        ['path', '=', 2],
        ['time', '<', 4],
      ],
    },
    {
      scenario: oneLoss,
      at: 0.59,
      zoom: [0, 1],
      charts: ['cwnd', 'resends'],
      point: 'network',
      text: 'A late packet is no sign that a queue has overflowed, so a copy cuts no congestion window.\n\nNow Wi-Fi really loses a packet, number 21. Later packets on Wi-Fi itself will overtake it.',
      prediction: {
        question: 'Is a window cut this time?',
        choices: ['Yes, Wi-Fi’s', 'Yes, both', 'No'],
        correct: 0,
        answer: {
          at: { decision: 'WindowCut', later: 0.055 },
          point: 'charts',
          text: 'Packet {tsn} was overtaken on its own path, so it is lost and not late. A loss means congestion, as in TCP. The phone resends the packet, and cuts Wi-Fi’s window from {before} to {after} KiB.',
        },
      },
      asserts: [
        ['tsn', '=', 21],
        ['lost', '=', 1],
        ['time', '>', 'was.time'],
        ['time', '<', 1],
        ['cwnd1', '>', 'was.cwnd1'],
        ['path', '=', 2],
        ['after', '<', 'before'],
      ],
      causes: [{ name: 'the loss', without: copying, at: 0, asserts: [['cuts2', '=', 0]] }],
    },
    {
      scenario: equal,
      at: 10,
      point: 'network',
      text: 'Now both paths have 1 Mbps, and plain CMT gets {goodput_mbps} Mbps. Packets still overtake each other, but a late packet is never far behind.',
      prediction: {
        question: 'What does SMT-MFR get here?',
        choices: ['More than CMT', 'The same', 'Less than CMT'],
        correct: 2,
        answer: {
          scenario: under('smt-mfr', equal),
          at: { after: 10.4, where: inTheClear('resendAlong') },
          text: 'Three reports come quickly, so it copies packets that were about to arrive anyway. There was hardly any blocking to cure, and the copies waste {wasted_percent}% of the capacity.',
        },
        bars: ['CMT', 'SMT-MFR'],
      },
      asserts: [
        ['goodput_mbps', '<', 'was.goodput_mbps'],
        ['was.idle_receive_window_percent', '<', 5],
        ['wasted_percent', '>', 10],
      ],
    },
  ],
  challenge: {
    text: 'Choose after how many reports a late packet is copied. One number must suit both a very slow Cellular and equal paths.',
    scenario: under('smt-mfr', withCellularAt(0.1)),
    alsoOn: [under('smt-mfr', equal)],
    mayChange: [{ path: option('zoneThresholds'), min: 1, max: 100 }],
    goals: [
      ['wasted_percent', '<', 9],
      ['idle_receive_window_percent', '<', 20],
    ],
    hint: 'Too few reports waste copies on equal paths. But the buffer has only 44 places, and one ack covers two packets. Once the window is closed, no more reports come.',
  },
  learned: [
    'A packet that is overtaken on its own path is lost. One that is overtaken only by other paths is late.',
    'SMT-MFR sends a copy of a late packet over the fastest path, and cuts no window. That fills the hole before the buffer blocks.',
    'Copies cost capacity. Copying early wastes it on packets that were about to arrive, and copying too late lets the buffer block.',
  ],
}
