import { updateOptions } from '../../../../scenario/edits/flows.ts'
import { tcpRival } from '../../../../scenario/presets/situations.ts'
import type { Condition, ListedLesson, Scene } from '../lesson.ts'
import { BUFFER, under } from './networks.ts'

// The preset's notes would give the answers away.
const { notes, ...uncoupled } = tcpRival()
const coupled = updateOptions(uncoupled, 'main', { coupling: 'lia' })
const END = uncoupled.durationSeconds
/** Over the whole run the first slow start would dwarf the windows. */
const LAST_SECONDS: Scene['zoom'] = [END - 15, END]
/** Packets come in bursts, so at many moments the bottleneck holds those of only one window. */
const BOTH_PATHS_IN_VIEW: Scene['at'] = {
  after: END - 2,
  where: [
    ['crossing1', '>', 2],
    ['crossing2', '>', 2],
  ],
}

export const fairness: ListedLesson = {
  id: 'fairness',
  title: 'Sharing a bottleneck with TCP',
  summary: 'What do two paths take from a TCP flow when all three cross one link?',
  minutes: 7,
  buildsOn: ['one-path'],
  thumbnail: ['aa                  ', 'bb  abtabtbatabtabta', 'tt                  '],
  charts: ['cwnd', 'throughput'],
  steps: [
    {
      scenario: uncoupled,
      at: 0.3,
      point: 'network',
      text: 'Two paths are not always separate. Here both paths of a CMT transfer cross the same link of 6 Mbps, the bottleneck. A TCP transfer with the same round-trip time crosses it too.\n\nEach path has its own congestion window. No sender knows that the link is shared. The bottleneck uses random early detection (RED): as its queue grows, it drops packets at random, which treats all senders alike.',
      prediction: {
        question: 'How will the two transfers share the link?',
        choices: ['About half each', 'CMT gets about twice as much as TCP', 'TCP gets more'],
        correct: 1,
        answer: {
          at: BOTH_PATHS_IN_VIEW,
          zoom: LAST_SECONDS,
          point: 'charts',
          text: 'A link is shared among windows, not among transfers. All three windows follow the same rule, so each gets about a third. CMT has two of them, and gets {goodput_mbps} Mbps. TCP gets {tcp_goodput_mbps} Mbps.',
        },
      },
      asserts: [
        ...['path0_throughput_mbps', 'path1_throughput_mbps', 'tcp_goodput_mbps'].flatMap(
          (name): Condition[] => [
            [name, '>', 1.65],
            [name, '<', 2.05],
          ],
        ),
        ['fairness_index', '<', 0.92],
        // For the challenge's hint.
        ['path0_rtt_ms', '>', 70],
        ['path0_rtt_ms', '<', 90],
      ],
      causes: [
        {
          name: 'the second window',
          without: under('sctp', uncoupled),
          asserts: [['fairness_index', '>', 0.99]],
        },
      ],
    },
    {
      scenario: uncoupled,
      at: END,
      zoom: LAST_SECONDS,
      point: 'charts',
      text: 'That is unfair to TCP. The remedy is to couple the two windows, by a rule called linked increases. A loss still halves only its own path’s window. But together the two windows grow no faster than one TCP window would.',
      prediction: {
        question: 'What does that do to the two transfers?',
        choices: [
          'Nothing, as there are still three windows',
          'CMT slows down, and its share goes unused',
          'CMT slows down, and TCP takes up what it leaves',
        ],
        correct: 2,
        bars: ['Uncoupled', 'Coupled'],
        answer: {
          scenario: coupled,
          at: BOTH_PATHS_IN_VIEW,
          text: 'CMT’s windows recover more slowly after each loss, and TCP’s window grows into the room. CMT falls to {goodput_mbps} Mbps, and TCP rises to {tcp_goodput_mbps} Mbps.\n\nJain’s fairness index measures this, from 0.5 if one of the two takes everything to 1 for an even split. It rises from {was.fairness_index} to {fairness_index}.',
        },
      },
      asserts: [
        ['was.goodput_mbps', '>', 3.6],
        ['goodput_mbps', '<', 3.25],
        ['was.tcp_goodput_mbps', '<', 1.95],
        ['tcp_goodput_mbps', '>', 2.4],
        ['goodput_mbps', '>', 'tcp_goodput_mbps'],
        ['idle_cwnd_percent', '<', 5],
        ['fairness_index', '>', 0.98],
      ],
      causes: [
        { name: 'the coupling', without: uncoupled, asserts: [['tcp_goodput_mbps', '<', 1.95]] },
        {
          name: 'a rival to give way to',
          without: { ...coupled, flows: coupled.flows.slice(0, 1) },
          asserts: [['goodput_mbps', '>', 5]],
        },
      ],
    },
  ],
  challenge: {
    text: 'This sender cannot couple its windows. Make the split even from the receiver’s side.',
    scenario: uncoupled,
    mayChange: [BUFFER],
    goals: [['fairness_index', '>', 0.98]],
    hint: 'Both paths together can send one receive buffer in each round trip, which here takes about 80 ms. How much is that at 3 Mbps? Try a little more, as packets that wait behind a loss take room too.',
  },
  learned: [
    'Each congestion window takes an equal share of a bottleneck. So two paths through one link take twice the share of a TCP transfer.',
    'Coupling makes the windows of one transfer grow like a single one, which evens out the shares.',
    'A receive buffer limits a transfer to one buffer in each round trip, however many paths it has.',
  ],
}
