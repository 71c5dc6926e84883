import { PathState } from '../../../../run/codes.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import type { FirstMoment, ListedLesson } from '../lesson.ts'
import { BUFFER, phone, under, withBuffer } from './networks.ts'

const changing = phone(
  [1, 2].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 30, queuePackets: 20 })),
  { scheme: 'cmt-rev', profile: 'ns-2' },
  {
    title: 'Cellular turns bad at 10 s',
    durationSeconds: 30,
    events: [{ atSeconds: 10, link: 'p1', set: { bandwidthMbps: 0.05 } }],
  },
)
const setAside: FirstMoment = { decision: 'PathStateChange', cause: PathState.SetAside, after: 10 }

export const receiverDriven: ListedLesson = {
  id: 'cmt-rev',
  title: 'Setting a bad path aside',
  summary: 'Instead of copying late packets, can a sender stop making them late?',
  minutes: 8,
  buildsOn: ['blocking'],
  thumbnail: ['    ................', '  BBbbbbbbbbbbbbbbbb', '      <    <    <   '],
  charts: ['rate', 'throughput'],
  steps: [
    {
      scenario: changing,
      at: 9.9,
      zoom: [0, 10],
      point: 'charts',
      text: 'CMT-Rev is a form of CMT that the receiver drives. The server measures how fast packets arrive on each path, and its acks tell the phone a rate for each. The phone sends at those rates. The server also does TCP’s congestion control for the phone: it raises a rate in slow start and congestion avoidance, and lowers it after a loss.\n\nCellular has 1 Mbps and Wi-Fi has 2. The server allows a quarter more than it measures, so that it would notice a link getting faster: {rate1} and {rate2} Mbps. The queues stay in bounds, because the receive window limits what is on its way.',
      asserts: [
        ['rate1', '>', 1.2],
        ['rate1', '<', 1.3],
        ['rate2', '>', 2.4],
        ['rate2', '<', 2.6],
      ],
      causes: [
        {
          name: 'that bandwidth',
          without: updateLink(changing, 'p1', { bandwidthMbps: 0.8 }),
          asserts: [['rate1', '<', 1.05]],
        },
      ],
    },
    {
      scenario: changing,
      at: 9.95,
      zoom: [8, 16],
      point: 'network',
      text: 'CMT-Rev has one more rule. When the receive buffer blocks, the phone sets aside the path with the lowest rate, and sends no new data on it.\n\nAt 10 s, Cellular will fall to 0.05 Mbps.',
      prediction: {
        question: 'When does the phone set Cellular aside?',
        choices: [
          'At the instant of the fall',
          'Once Wi-Fi’s packets have filled the buffer',
          'After a minute of timeouts',
        ],
        correct: 1,
        answer: {
          at: setAside,
          point: 'buffer',
          text: 'The phone cannot see the fall itself. At {time} s, {waiting} packets wait for packet {missing}, which is on Cellular, and the receive window is closed. Only now does the phone act.',
        },
      },
      asserts: [
        ['path', '=', 1],
        ['missingOn', '=', 1],
        ['usable', '<', 1.4],
        ['time', '<', 12],
      ],
      causes: [
        { name: 'the fall', without: { ...changing, events: [] }, asserts: [['time', '=', Infinity]] },
        { name: 'a full buffer', without: withBuffer(1024, changing), asserts: [['time', '>', 11]] },
      ],
    },
    {
      scenario: changing,
      at: setAside,
      zoom: [8, 16],
      point: 'network',
      text: 'Cellular gets no new data from now on. CMT-Rev sends no copies of late packets.',
      prediction: {
        question: 'Does the blocking end at once?',
        choices: ['Yes, Wi-Fi is free to send', 'No, it lasts for a few seconds more'],
        correct: 1,
        answer: {
          at: {
            after: 11.5,
            where: [
              ['crossing2', '=', 0],
              ['blocked', '=', 1],
              ['queued1', '>', 0],
            ],
          },
          text: 'It is {time} s, and Wi-Fi is still held up. {queued1} packets with data are left in Cellular’s queue, and the server needs every one of them. The blocking ends only when they have all crossed. The black packets behind them are probes, which test whether Cellular has recovered.',
        },
      },
      asserts: [
        ['queued1', '>', 1],
        ['queued1', '<', 'was.queued1'],
        ['missingOn', '=', 1],
      ],
    },
    {
      scenario: changing,
      at: 25,
      charts: ['queue', 'throughput'],
      point: 'network',
      text: 'The queue has drained, and Wi-Fi runs alone at its full rate. Over the whole run, CMT-Rev gets {goodput_mbps} Mbps.',
      prediction: {
        question: 'Plain CMT would go on using both paths. What would it get?',
        choices: ['A little more, as it has two paths', 'About the same', 'Less than half as much'],
        correct: 2,
        answer: {
          scenario: under('cmt', changing),
          text: 'CMT keeps feeding Cellular, so the buffer blocks again and again. Giving up 0.05 Mbps was a small price for freeing Wi-Fi’s 2 Mbps.',
        },
        bars: ['CMT-Rev', 'CMT'],
      },
      asserts: [
        ['was.queued1', '=', 0],
        ['was.crossing2', '>', 4],
        ['was.goodput_mbps', '>', 1.9],
        ['goodput_mbps', '<', 0.95],
      ],
    },
  ],
  challenge: {
    text: 'This server has a very large buffer. Goodput is fine, but data takes long to reach the application. Choose a buffer with which CMT-Rev leaves the bad path early, and still keeps Wi-Fi busy.',
    scenario: withBuffer(1024, changing),
    mayChange: [BUFFER],
    goals: [
      ['goodput_mbps', '>', 1.8],
      ['delivery_delay_ms', '<', 200],
    ],
    hint: 'CMT-Rev acts only once the buffer has filled. But a buffer must hold at least what Wi-Fi sends in one round trip: 2 Mbps for about 70 ms.',
  },
  learned: [
    'Under CMT-Rev the receiver measures each path, and tells the sender how fast to send.',
    'When the buffer blocks, the sender stops using the slowest path. That costs no copies, but the packets already on that path must still arrive.',
    'It is no cure for loss: a lossy path gets a low rate, as under TCP.',
    'Blocking is its signal, so a larger buffer makes it react later.',
  ],
}
