import { CutCause } from '../../../../run/codes.ts'
import { updateFlow } from '../../../../scenario/edits/flows.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Lesson } from '../lesson.ts'
import { roomy, SCHEME, tight, under } from './networks.ts'

export const splitFastRetransmit: Lesson = {
  id: 'sfr',
  title: 'Naive CMT, and SFR',
  summary: 'Why two paths cause retransmissions with no loss at all.',
  steps: [
    {
      scenario: under('cmt-naive', roomy),
      at: 0.3,
      zoom: [0, 2],
      point: 'buffer',
      text: 'Naive CMT sends on both paths and changes nothing else. Chunks on the fast path overtake those on the slow one: {waiting} wait behind TSN {missing}. This network loses nothing.',
      prediction: {
        question: 'What does the sender make of SACKs that keep reporting a hole?',
        choices: ['It waits patiently', 'It takes the chunk for lost'],
        correct: 1,
        answer: {
          at: { decision: 'WindowCut', cause: CutCause.Loss },
          point: 'explain',
          text: 'It resends TSN {tsn} and cuts the window of Path {path}. In this run it resends {retransmissions} chunks, and not one was lost.',
        },
      },
      asserts: [
        ['was.waiting', '>', 0],
        ['retransmissions', '>', 0],
        ['time', '>', 'was.time'],
      ],
    },
    {
      scenario: under('cmt-naive', roomy),
      at: 4.9,
      point: 'charts',
      charts: ['cwnd', 'resends'],
      text: 'These false alarms have cut the windows {cwnd_cuts} times. SFR changes one rule: only a later chunk on the same path is evidence of loss.',
      prediction: {
        question: 'How many retransmissions are left with SFR?',
        choices: ['About as many', 'About half', 'None'],
        correct: 2,
        answer: {
          scenario: under('cmt-sfr', roomy),
          text: 'From {was.retransmissions} to {retransmissions}. Each path keeps its own order, so a chunk that its own path overtakes really is lost.',
        },
      },
      asserts: [
        ['retransmissions', '=', 0],
        ['was.cwnd_cuts', '>', 1],
      ],
    },
  ],
  challenge: {
    text: 'Here the delays differ, and Path 2 really does lose packets. Stop the false alarms, and still repair the losses.',
    scenario: parallelPaths(
      [
        { bandwidthMbps: 1, delayMs: 100 },
        { bandwidthMbps: 1, delayMs: 10, loss: { model: 'list', packets: [50, 150, 250] } },
      ],
      { scheme: 'cmt-naive', profile: 'ns-2' },
      { title: 'Unequal delays', durationSeconds: 10 },
    ),
    mayChange: [SCHEME, 'flows.main.options.fastRetransmitThreshold'],
    goals: [
      { text: 'No needless retransmission', condition: ['needless_retransmissions', '=', 0] },
      { text: 'No timeout', condition: ['timeouts', '=', 0] },
      { text: 'Goodput above 1.2 Mbps', condition: ['goodput_mbps', '>', 1.2] },
    ],
    hint: 'A higher fast retransmit threshold also slows the repair of real losses. Another scheme can tell the two apart.',
    solution: [{ path: SCHEME, value: 'cmt-sfr-cuc' }],
  },
}

export const windowUpdate: Lesson = {
  id: 'cuc-dac',
  title: 'CUC and delayed acks',
  summary: 'Reordering also stunts a window, and doubles the acks.',
  steps: [
    {
      scenario: under('cmt-sfr', roomy),
      at: 4.9,
      point: 'charts',
      charts: ['cwnd', 'acks'],
      text: 'With SFR nothing is resent. But older SCTP grows a window only when the cumulative ack moves, and that waits for the slow path. The fast path’s cwnd is {cwnd2} KiB.',
      prediction: {
        question: 'CUC tracks the earliest unacked chunk of each path. Which window gains?',
        choices: ['The slow path’s', 'The fast path’s', 'Neither'],
        correct: 1,
        answer: {
          scenario: under('cmt-sfr-cuc', roomy),
          text: 'The fast path no longer waits for the slow one’s acks: its cwnd is {cwnd2} KiB instead of {was.cwnd2}.',
        },
      },
      asserts: [
        ['cwnd2', '>', 'was.cwnd2'],
        ['was.retransmissions', '=', 0],
      ],
    },
    {
      scenario: under('cmt-sfr-cuc', roomy),
      at: 4.9,
      point: 'charts',
      charts: ['cwnd', 'acks'],
      text: 'A receiver acks every second packet, but at once if there is a hole. Under CMT there always is one, so this run has {sacks_sent} SACKs.',
      prediction: {
        question: 'DAC delays acks despite holes. How many SACKs are left?',
        choices: ['Nearly all', 'About half', 'A tenth'],
        correct: 1,
        answer: {
          scenario: under('cmt', roomy),
          text: 'There are {sacks_sent}. Fewer acks also slow the start a little: {goodput_mbps} Mbps against {was.goodput_mbps}. SFR, CUC and DAC together are what we call CMT.',
        },
      },
      asserts: [
        ['was.sacks_sent', '>', 400],
        ['sacks_sent', '<', 270],
        ['sacks_sent', '>', 180],
        ['goodput_mbps', '<', 'was.goodput_mbps'],
      ],
    },
  ],
  challenge: {
    text: 'Pick the scheme that does all of this at once.',
    scenario: under('cmt-naive', roomy),
    mayChange: [SCHEME],
    goals: [
      { text: 'No retransmission', condition: ['retransmissions', '=', 0] },
      { text: 'Fewer than 300 SACKs', condition: ['sacks_sent', '<', 300] },
      { text: 'Path 2 carries over 0.8 Mbps', condition: ['path1_throughput_mbps', '>', 0.8] },
    ],
    hint: 'Each of the three fixes meets one of the goals.',
    solution: [{ path: SCHEME, value: 'cmt' }],
  },
}

const fastAlone = parallelPaths(
  [{ bandwidthMbps: 1, delayMs: 45 }],
  { scheme: 'sctp', profile: 'ns-2' },
  { title: 'The fast path alone', durationSeconds: 20 },
)

export const bufferBlocking: Lesson = {
  id: 'blocking',
  title: 'Receive-buffer blocking',
  summary: 'How a second path can make a transfer slower.',
  steps: [
    {
      scenario: fastAlone,
      at: 19.9,
      point: 'charts',
      text: 'One path of 1 Mbps, with a receive buffer of {buffer} KiB, gives {goodput_mbps} Mbps.',
      prediction: {
        question: 'We add a path of 0.2 Mbps and use CMT. What goodput do you expect?',
        choices: ['About a fifth more', 'The same', 'Less than before'],
        correct: 2,
        answer: {
          scenario: tight,
          text: 'Only {goodput_mbps} Mbps. Look at the red strip: the receive window holds the sender back {blocked_percent}% of the time.',
        },
      },
      asserts: [
        ['goodput_mbps', '<', 'was.goodput_mbps'],
        ['blocked_percent', '>', 50],
      ],
    },
    {
      scenario: tight,
      at: 12,
      point: 'buffer',
      text: 'The application needs the data in order. {waiting} chunks from the fast path wait for TSN {missing}, and the slow path’s queue holds the rest of the window.',
      prediction: {
        question: 'Would a buffer twice as large cure it?',
        choices: ['Yes', 'No: it fills as well'],
        correct: 1,
        answer: {
          scenario: updateFlow(tight, 'main', { receiveBufferBytes: 131_072 }),
          at: 19.9,
          point: 'timeline',
          text: 'The slow path’s window keeps growing, and its queue with it. Goodput is {goodput_mbps} Mbps, and the sender is still blocked {blocked_percent}% of the time.',
        },
      },
      asserts: [
        ['was.waiting', '>', 5],
        ['blocked_percent', '>', 50],
        ['goodput_mbps', '<', 0.95],
      ],
    },
  ],
  challenge: {
    text: 'Keep CMT and its buffer, and beat the single path. Click Path 1 in the picture for its settings.',
    scenario: tight,
    mayChange: [
      'links.p1.queuePackets',
      'links.p1.delayMs',
      'links.p1.loss.rate',
      'flows.main.options.scheduler',
      'flows.main.options.windowManagement',
      'flows.main.options.bufferSplitting',
    ],
    goals: [{ text: 'Goodput above 1 Mbps', condition: ['goodput_mbps', '>', 1] }],
    hint: 'The trouble is the slow path’s long queue. Shorten it, or limit the windows under Advanced, Sharing the paths.',
    solution: [{ path: 'flows.main.options.windowManagement', value: 'dynamic' }],
  },
}
