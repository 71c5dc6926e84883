import { CutCause } from '../../../../run/codes.ts'
import type { ListedLesson } from '../lesson.ts'
import { inTheClear, losing, option, phone, SCHEME, under } from './networks.ts'

const farAndNear = phone(
  [150, 20].map((delayMs) => ({ bandwidthMbps: 1, delayMs, queuePackets: 1000 })),
  { scheme: 'cmt-naive', profile: 'ns-2', receiveBufferBytes: 262_144 },
  { title: 'A long path and a short one', durationSeconds: 20 },
)
const split = under('cmt-sfr', farAndNear)
const oneLoss = losing('p2', [14], split)

export const splitFastRetransmit: ListedLesson = {
  id: 'sfr',
  title: 'Two paths at once',
  summary: 'What happens if a sender uses both paths, and keeps TCP’s rules?',
  minutes: 7,
  buildsOn: ['one-path'],
  thumbnail: ['    aa..aa..........', '    ......bbbbbbbbbb', '..bbbb.bb           '],
  charts: ['cwnd', 'resends'],
  steps: [
    {
      scenario: farAndNear,
      at: 0.96,
      zoom: [0, 2],
      point: 'network',
      text: 'Naive CMT sends on both paths, each with its own congestion window, and keeps all other rules of TCP. Cellular takes 150 ms and Wi-Fi only 20 ms, so Wi-Fi’s packets overtake.\n\n{waiting} of them wait for packet {missing}, which is still crossing Cellular. Every ack reports that hole. This network loses nothing.',
      prediction: {
        question: 'What does the phone do after three such reports?',
        choices: [
          'It waits for the packet',
          'It resends the packet',
          'It resends the packet, and cuts a window',
        ],
        correct: 2,
        answer: {
          at: { decision: 'WindowCut', cause: CutCause.Loss, later: 0.016 },
          point: 'network',
          text: 'On a single path, three reports mean a loss. So the phone resends packet {missing}, and cuts Cellular’s window. It is a false alarm: the packet was only late.',
        },
      },
      asserts: [
        ['was.waiting', '>', 1],
        ['was.missingOn', '=', 1],
        ['was.resent', '=', 0],
        ['missing', '=', 'was.missing'],
        ['path', '=', 1],
        ['after', '<', 'before'],
        ...inTheClear('resendAlong'),
        ['lost', '=', 0],
      ],
      causes: [
        { name: 'overtaking', without: under('sctp', farAndNear), asserts: [['retransmissions', '=', 0]] },
      ],
    },
    {
      scenario: farAndNear,
      at: 20,
      point: 'charts',
      text: 'In 20 s, false alarms have caused {retransmissions} retransmissions, and kept both windows small.\n\nSplit fast retransmit (SFR) changes one rule. A report counts only if a later packet on the same path has arrived. The phone knows on which path it sent each packet.',
      prediction: {
        question: 'How many retransmissions are left with SFR?',
        choices: ['About as many', 'About half', 'None'],
        correct: 2,
        answer: {
          scenario: split,
          text: 'Packets never overtake each other within one path, so the new rule raises no false alarm. Nothing is resent, and no window is cut.',
        },
        bars: ['Naive CMT', 'With SFR'],
      },
      asserts: [
        ['retransmissions', '=', 0],
        ['cwnd_cuts', '=', 0],
        ['was.lost', '=', 0],
        ['was.cwnd1', '<', 'cwnd1'],
        ['was.cwnd2', '<', 'cwnd2'],
        ['goodput_mbps', '>', 'was.goodput_mbps'],
      ],
    },
    {
      scenario: oneLoss,
      at: 1.12,
      zoom: [0, 2],
      point: 'network',
      text: 'SFR is still on. In a moment, Wi-Fi will really lose a packet.',
      prediction: {
        question: 'How does the phone find this loss?',
        choices: ['Only by a timeout, as SFR ignores holes', 'By three reports, as before'],
        correct: 1,
        answer: {
          at: { decision: 'WindowCut', cause: CutCause.Loss, later: 0.016 },
          point: 'charts',
          text: 'Later packets on Wi-Fi have arrived, so the reports of packet {tsn} count. The phone marks it for resending, and cuts only Wi-Fi’s window, from {before} to {after} KiB.',
        },
      },
      asserts: [
        ['was.lost', '=', 0],
        ['time', '<', 2],
        ['path', '=', 2],
        ['cuts1', '=', 0],
        ['timeouts', '=', 0],
        ['retransmissions', '=', 1],
      ],
      causes: [{ name: 'the loss', without: split, asserts: [['time', '=', Infinity]] }],
    },
  ],
  challenge: {
    text: 'Here Wi-Fi loses three packets. A colleague says that naive CMT is fine, if it waits for more than three reports. That number is the fast retransmit threshold. Try it first. Then find settings that meet both goals.',
    scenario: phone(
      [
        { bandwidthMbps: 1, delayMs: 100 },
        { bandwidthMbps: 1, delayMs: 10, loss: { model: 'list', packets: [50, 150, 250] } },
      ],
      { scheme: 'cmt-naive', profile: 'ns-2' },
      { title: 'Unequal delays, and three losses', durationSeconds: 10 },
    ),
    mayChange: [{ path: option('fastRetransmitThreshold'), min: 1, max: 100 }, SCHEME],
    goals: [
      ['needless_retransmissions', '=', 0],
      ['goodput_mbps', '>', 1.5],
    ],
    hint: 'A threshold that is high enough to stop all false alarms also hides the real losses. You need a low threshold, and a rule that tells late from lost.',
  },
  learned: [
    'TCP’s rule takes three reports of a hole for a loss. With several paths it raises false alarms, which waste capacity and shrink the windows.',
    'Waiting for more reports is no cure, because real losses are then found late.',
    'Split fast retransmit counts only packets that overtake on the same path. It finds real losses as quickly as before.',
  ],
}
