import { updateOptions } from '../../../../scenario/edits/flows.ts'
import { tcpRival } from '../../../../scenario/presets/situations.ts'
import type { Condition, Lesson, Scene } from '../lesson.ts'
import { attempts, under } from './networks.ts'

const BUFFER = 'flows.main.receiveBufferBytes'
const KIB = 1024

// The preset's notes would give the answers away.
const { notes, ...uncoupled } = tcpRival()
const coupled = updateOptions(uncoupled, 'main', { coupling: 'lia' })
const END = uncoupled.durationSeconds
/** Over the whole run the first slow start would dwarf the windows. */
const LAST_SECONDS: Scene['zoom'] = [END - 15, END]

export const fairness: Lesson = {
  id: 'fairness',
  title: 'Sharing a bottleneck with TCP',
  summary: 'What do two paths take from a TCP flow when all three cross one link?',
  steps: [
    {
      scenario: uncoupled,
      at: 0.3,
      point: 'network',
      charts: ['cwnd', 'throughput'],
      text: 'Both paths of the SCTP flow cross one bottleneck of 6 Mbps, and so does a TCP Reno flow with the same round trip. No sender knows that the link is shared. Each only sees its own losses.',
      prediction: {
        question: 'How will the two flows share the link?',
        choices: [
          'About half each',
          'SCTP gets about twice as much as TCP',
          'TCP gets more, as it has only one path to look after',
        ],
        correct: 1,
        answer: {
          at: END,
          zoom: LAST_SECONDS,
          point: 'charts',
          text: 'The link is shared among windows, not among flows. All three grow by a packet each round trip and halve at a loss, so over the run each gets about the same: {path0_throughput_mbps} and {path1_throughput_mbps} Mbps on the two paths, and {tcp_goodput_mbps} for TCP. That is {goodput_mbps} Mbps for SCTP, and a fairness index of {fairness_index}, where 1 would be an even split.',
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
      charts: ['cwnd', 'throughput'],
      text: 'Now the two paths will be coupled, by linked increases. A loss still halves only its own path’s window, but the two windows together grow no faster than one TCP window would.',
      prediction: {
        question: 'What does that do to the two flows?',
        choices: [
          'Nothing: there are still three windows',
          'SCTP slows down, and its share goes unused',
          'SCTP slows down, and TCP takes up what it leaves',
        ],
        correct: 2,
        bars: ['Uncoupled', 'Coupled'],
        answer: {
          scenario: coupled,
          text: 'The two windows grow back more slowly after each loss, and TCP’s grows into the room. SCTP falls from {was.goodput_mbps} to {goodput_mbps} Mbps, and TCP rises from {was.tcp_goodput_mbps} to {tcp_goodput_mbps}. The fairness index goes from {was.fairness_index} to {fairness_index}: much nearer to even, though SCTP still has more.',
        },
      },
      asserts: [
        ['was.goodput_mbps', '>', 3.6],
        ['goodput_mbps', '<', 3.25],
        ['was.tcp_goodput_mbps', '<', 1.95],
        ['tcp_goodput_mbps', '>', 2.4],
        ['goodput_mbps', '>', 'tcp_goodput_mbps'],
        ['idle_cwnd_percent', '<', 3],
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
    text: 'This sender has no coupling. Make the split even from the receiver’s side.',
    scenario: uncoupled,
    mayChange: [BUFFER],
    goals: [['fairness_index', '>', 0.98]],
    hint: 'Both paths together can send one receive buffer each round trip, which here takes about 80 ms. How much is that at 3 Mbps? Try a little more, as chunks that wait behind a loss take room too.',
    solutions: attempts(BUFFER, 30 * KIB, 32 * KIB, 36 * KIB),
    failures: attempts(BUFFER, 24 * KIB, 48 * KIB),
  },
}
