import { PathState } from '../../../../run/codes.ts'
import type { ScenarioEvent } from '../../../../scenario/types.ts'
import type { ListedLesson } from '../lesson.ts'
import { inTheClear, option, phone, withOptions } from './networks.ts'

const path = { bandwidthMbps: 1, delayMs: 45 }
const cut: ScenarioEvent = { atSeconds: 5, link: 'p1', set: { up: false } }
const failing = phone(
  [path, path],
  { scheme: 'sctp' },
  { title: 'Cellular is cut for good', durationSeconds: 100, events: [cut] },
)
const fading = phone(
  [path, { ...path, bandwidthMbps: 0.1 }],
  { scheme: 'sctp' },
  {
    title: 'Cellular is cut for 1.5 s, and Wi-Fi is poor',
    durationSeconds: 60,
    events: [cut, { ...cut, atSeconds: 6.5, set: { up: true } }],
  },
)

export const failover: ListedLesson = {
  id: 'failover',
  title: 'When a path fails',
  summary: 'Plain SCTP keeps a second path in reserve. How soon does it help?',
  minutes: 7,
  buildsOn: ['one-path'],
  thumbnail: ['    aaaaaaax........', '                    ', '    bbb.............'],
  charts: ['rtt', 'throughput'],
  steps: [
    {
      scenario: failing,
      at: 4.9,
      zoom: [0, 10],
      point: 'network',
      text: 'Plain SCTP sends new data only on its primary path, which is Cellular. At 5 s, Cellular will lose its signal for good.',
      prediction: {
        question: 'How does the phone find out?',
        choices: ['The network tells it', 'Acks report a hole', 'A timer runs out'],
        correct: 2,
        answer: {
          at: { decision: 'Timeout', later: 0.03 },
          text: 'Nothing arrives any more, so no ack can report a hole. The phone waits for the retransmission timeout (RTO), which is {rto} s. Then it resends all unacknowledged packets over Wi-Fi. The first few had in fact arrived, but the cut lost their acks.',
        },
      },
      asserts: [
        ['was.arrived2', '=', 0],
        ['was.resent', '=', 0],
        ['time', '>', 5],
        ['path', '=', 1],
        ...inTheClear('resendAlong'),
      ],
      causes: [
        {
          name: 'the short RTO',
          without: withOptions({ rtoMinSeconds: 3, rtoInitialSeconds: 3 }, failing),
          at: { decision: 'Resend' },
          asserts: [['time', '>', 7.9]],
        },
      ],
    },
    {
      scenario: failing,
      at: 10,
      point: 'network',
      text: 'Wi-Fi is empty again. One timeout may be mere congestion, so new data still tries Cellular. SCTP gives a path up only after more than 5 timeouts in a row. That limit is called Path.Max.Retrans. As in TCP, each timeout doubles the RTO.',
      prediction: {
        question: 'How long after the cut does the phone give Cellular up?',
        choices: ['About 6 seconds', 'About 20 seconds', 'More than a minute'],
        correct: 2,
        answer: {
          at: { decision: 'PathStateChange', cause: PathState.Inactive, later: 0.03 },
          point: 'charts',
          text: 'The first of the {c} timeouts takes about a second, and the last about 40 s. They are the stairs in the RTO chart. For about 80 s a healthy path stood by, almost unused.',
        },
      },
      asserts: [
        ['was.crossing2', '=', 0],
        ['time', '>', 80],
        ['time', '<', 90],
        ['c', '=', 6],
      ],
      causes: [
        {
          name: 'the doubling',
          without: withOptions({ rtoMaxSeconds: 1.25 }, failing),
          asserts: [['time', '<', 20]],
        },
      ],
    },
    {
      scenario: failing,
      at: 100,
      point: 'charts',
      text: 'Newer SCTP has a potentially-failed state. After one timeout, a path gets no more data. The phone tests it with small probes, called heartbeats, and uses it again as soon as one is answered.',
      prediction: {
        question: 'With that state, for how long does the transfer stop?',
        choices: ['Not at all', 'For a few seconds', 'Still for more than a minute'],
        correct: 1,
        answer: {
          scenario: withOptions({ potentiallyFailed: true }, failing),
          text: 'The phone still needs a timeout to notice the cut. Here it needs a second one, because a late ack of older packets makes Cellular look alive again. Then all data moves to Wi-Fi. Goodput over the run rises from {was.goodput_mbps} to {goodput_mbps} Mbps.',
        },
        bars: ['Without the state', 'With it'],
      },
      asserts: [
        ['was.goodput_mbps', '<', 0.4],
        ['goodput_mbps', '>', 0.9],
        ['timeouts', '=', 2],
      ],
    },
  ],
  challenge: {
    text: 'This older phone has no potentially-failed state, and it tests a path that it has given up only every 30 s. Choose how many timeouts it puts up with. Your choice must work on two networks.',
    scenario: failing,
    alsoOn: [fading],
    mayChange: [option('pathMaxRetransmits')],
    goals: [['goodput_mbps', '>', 0.8]],
    hint: 'Add up the doubling timeouts. The phone must hold on for longer than the short cut lasts, but not for much longer.',
  },
  learned: [
    'A sender notices a dead path only by timeouts, and each takes twice as long as the last. By default that adds up to more than a minute.',
    'Giving a path up sooner risks leaving a good path after a short outage.',
    'The potentially-failed state avoids both: it moves data after one timeout, and comes back as soon as the path answers.',
  ],
}
