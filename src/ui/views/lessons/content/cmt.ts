import { CutCause } from '../../../../run/codes.ts'
import { updateOptions } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Condition, Lesson } from '../lesson.ts'
import { attempts, inTheClear, option, QUEUE, SCHEME, tight, under, withBuffer } from './networks.ts'

const farAndNear = parallelPaths(
  [150, 20].map((delayMs) => ({ bandwidthMbps: 1, delayMs, queuePackets: 1000 })),
  { scheme: 'cmt-naive', profile: 'ns-2', receiveBufferBytes: 262_144 },
  { title: 'A long path and a short one', durationSeconds: 20 },
)

export const splitFastRetransmit: Lesson = {
  id: 'sfr',
  title: 'Naive CMT, and SFR',
  summary: 'What happens if a sender simply uses both paths at once?',
  steps: [
    {
      scenario: farAndNear,
      at: 0.96,
      zoom: [0, 2],
      point: 'buffer',
      charts: ['cwnd', 'resends'],
      text: 'Naive CMT sends on both paths and changes nothing else. Chunks on the short path overtake those on the long one: {waiting} of them wait for TSN {missing}, which is still crossing Path 1. This network loses nothing.',
      prediction: {
        question: 'What does the sender make of SACKs that keep reporting a hole?',
        choices: ['It waits patiently', 'It takes the chunk for lost'],
        correct: 1,
        answer: {
          at: { decision: 'WindowCut', cause: CutCause.Loss, later: 0.016 },
          point: 'explain',
          text: 'With a single path, three such reports would mean a loss. So it takes TSN {missing} to {tsn} for lost, though all are still on their way. It starts to resend them, and cuts the window of Path {path}.',
        },
      },
      asserts: [
        ['was.waiting', '>', 1],
        ['was.missingOn', '=', 1],
        ['was.resent', '=', 0],
        ['missing', '=', 'was.missing'],
        ['missing', '<', 'tsn'],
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
      charts: ['resends', 'cwnd'],
      text: 'In 20 s these false alarms have caused {retransmissions} retransmissions, and kept both windows small. SFR changes one rule: only a later chunk on the same path is evidence of loss.',
      prediction: {
        question: 'How many retransmissions are left with SFR?',
        choices: ['About as many', 'About half', 'None'],
        correct: 2,
        answer: {
          scenario: under('cmt-sfr', farAndNear),
          text: 'Each path keeps its own order, so the new rule raises no false alarm. No capacity goes on duplicates, and no window is cut.',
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
      causes: [
        {
          name: 'a network that loses nothing',
          without: updateLink(under('cmt-sfr', farAndNear), 'p2', { loss: { model: 'list', packets: [50] } }),
          asserts: [['retransmissions', '=', 1]],
        },
      ],
    },
  ],
  challenge: {
    text: 'Now Path 2 really does lose three packets. Stop the false alarms, and still repair the losses quickly.',
    scenario: parallelPaths(
      [
        { bandwidthMbps: 1, delayMs: 100 },
        { bandwidthMbps: 1, delayMs: 10, loss: { model: 'list', packets: [50, 150, 250] } },
      ],
      { scheme: 'cmt-naive', profile: 'ns-2' },
      { title: 'Unequal delays', durationSeconds: 10 },
    ),
    mayChange: [SCHEME, option('fastRetransmitThreshold')],
    goals: [
      ['needless_retransmissions', '=', 0],
      ['goodput_mbps', '>', 1.5],
    ],
    hint: 'A higher fast retransmit threshold also slows the repair of real losses. Any scheme with SFR can tell the two apart.',
    solutions: attempts(SCHEME, 'cmt-sfr', 'cmt-sfr-cuc', 'cmt'),
    failures: attempts(option('fastRetransmitThreshold'), 10, 30, 100),
  },
}

/** Iyengar et al. 2004: buffer and queues too large to matter. */
const roomy = parallelPaths(
  [0.2, 1].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 35, queuePackets: 1000 })),
  { profile: 'ns-2', receiveBufferBytes: 2 ** 20 },
  { title: 'Unequal paths, and room for everything', durationSeconds: 20 },
)

export const windowUpdate: Lesson = {
  id: 'cuc-dac',
  title: 'CUC and delayed acks',
  summary: 'With the false alarms gone, what else does reordering upset?',
  steps: [
    {
      scenario: under('cmt-sfr', roomy),
      at: 2,
      zoom: [0, 4],
      point: 'charts',
      charts: ['cwnd', 'throughput'],
      text: 'With SFR nothing is resent. But older SCTP grows a window only when the cumulative ack moves. After 2 s, the slow Path 1 has a cwnd of {cwnd1} KiB, and the fast Path 2 has {cwnd2}.',
      prediction: {
        question: 'CUC lets a window grow when its own path’s earliest chunk is acked. Which window gains?',
        choices: ['The slow path’s', 'The fast path’s', 'Neither'],
        correct: 1,
        answer: {
          scenario: under('cmt-sfr-cuc', roomy),
          text: 'The cumulative ack waits for the slow path, so most SACKs for the fast one counted for nothing. Now they count: at the same moment, Path 2 has {cwnd2} KiB instead of {was.cwnd2}. Path 1 still has {cwnd1}.',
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
          without: updateLink(under('cmt-sfr', roomy), 'p1', { bandwidthMbps: 1 }),
          asserts: [['cwnd2', '>', 50]],
        },
      ],
    },
    {
      scenario: under('cmt-sfr-cuc', roomy),
      at: 20,
      point: 'charts',
      charts: ['acks', 'cwnd'],
      text: 'A receiver acks every second packet, but every packet while there is a hole. Here there nearly always is one, so it has sent {sacks_sent} SACKs.',
      prediction: {
        question: 'DAC delays acks despite holes. How many SACKs are left?',
        choices: ['Nearly all', 'About half', 'A tenth'],
        correct: 1,
        answer: {
          scenario: under('cmt', roomy),
          text: 'One for every second packet again: {sacks_sent} instead of {was.sacks_sent}, for the same goodput. The holes are still reported, only in fewer SACKs.',
        },
        bars: ['SFR and CUC', 'With DAC too'],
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
          without: updateOptions(under('cmt', roomy), 'main', { delayedAcks: false }),
          asserts: [['sacks_sent', '>', 1900]],
        },
      ],
    },
  ],
  challenge: {
    text: 'The same network, under naive CMT. Find the scheme that meets all three goals, and see which goal each of the others misses.',
    scenario: under('cmt-naive', roomy),
    mayChange: [SCHEME],
    goals: [
      ['retransmissions', '=', 0],
      ['idle_cwnd_percent', '<', 1],
      ['sacks_sent', '<', 1200],
    ],
    hint: 'SFR stops the retransmissions, CUC lets the fast path’s window grow, and DAC saves acks. The scheme with all three is simply called CMT.',
    solutions: attempts(SCHEME, 'cmt'),
    failures: attempts(SCHEME, 'cmt-sfr', 'cmt-sfr-cuc', 'smt-mfr', 'cmt-rev'),
  },
}

const fastAlone = parallelPaths(
  [{ bandwidthMbps: 1, delayMs: 45 }],
  { scheme: 'sctp', profile: 'ns-2' },
  { title: 'The fast path alone', durationSeconds: 20 },
)
const doubled = { ...withBuffer(128, tight), title: 'Unequal paths, and a buffer of 128 KiB' }

export const bufferBlocking: Lesson = {
  id: 'blocking',
  title: 'Receive-buffer blocking',
  summary: 'Two paths share one receive buffer. How much does the second path add?',
  steps: [
    {
      scenario: fastAlone,
      at: 20,
      point: 'charts',
      charts: ['throughput', 'queue'],
      text: 'One path of 1 Mbps, with a receive buffer of {buffer} KiB, gives a goodput of {goodput_mbps} Mbps. The link is busy nearly all the time.',
      prediction: {
        question:
          'We add a path of 0.2 Mbps and use CMT, which has SFR, CUC and DAC. What goodput do you expect?',
        choices: ['About a fifth more', 'The same', 'Less than before'],
        correct: 2,
        answer: {
          scenario: tight,
          at: 19.036,
          point: 'timeline',
          text: 'The fast path is now Path 2. Red in its strip is time for which it stands idle, because every place in the receive buffer is taken or promised. That costs {idle_receive_window_percent}% of the capacity.',
        },
        bars: ['The fast path alone', 'Both paths'],
      },
      asserts: [
        ['goodput_mbps', '<', 'was.goodput_mbps'],
        ['was.idle_receive_window_percent', '<', 1],
        ['was.utilisation_percent', '>', 90],
        ['blockedByHole', '=', 1],
        ['freePlaces', '=', 0],
        ['crossing2', '=', 0],
        ['idle_receive_window_percent', '>', 40],
      ],
      causes: [
        {
          name: 'the buffer’s limit',
          without: withBuffer(1024, tight),
          asserts: [
            ['idle_receive_window_percent', '<', 1],
            ['goodput_mbps', '>', 1],
          ],
        },
      ],
    },
    {
      scenario: tight,
      at: 12.316,
      point: 'buffer',
      charts: ['rtt', 'throughput'],
      text: 'The application needs the data in order, so {waiting} chunks wait for TSN {missing}, which is on the slow Path 1. Chunks still to come hold the other places. The row is full, so Path 2 stands empty until a place is freed.',
      prediction: {
        question: 'Would a buffer twice as large cure it?',
        choices: ['Yes: all that waits will fit', 'No: it fills as well'],
        correct: 1,
        answer: {
          scenario: doubled,
          at: 19.576,
          point: 'charts',
          text: 'Path 1 loses nothing, so its window keeps growing, and the extra data only lengthens its queue: {queued1} packets now, at 60 ms each. (The chart’s RTT is a smoothed average, and shows less.) Each hole lasts longer, and Path 2 fills the larger buffer too.',
        },
        bars: ['64 KiB', '128 KiB'],
      },
      asserts: [
        ['was.blockedByHole', '=', 1],
        ['was.freePlaces', '=', 0],
        ['was.crossing2', '=', 0],
        ...inTheClear('was.missingAlong1'),
        ['crossing2', '=', 0],
        ['queued1', '>', 'was.queued1'],
        // 30 packets take 1,800 ms.
        ['queued1', '>', 30],
        ['rtt1', '<', 1800],
        ['blockedByHole', '=', 1],
        ['was.missingOn', '=', 1],
        ['lost', '=', 0],
        ['path0_rtt_ms', '>', 'was.path0_rtt_ms'],
        ['idle_receive_window_percent', '>', 30],
      ],
      causes: [
        {
          name: 'the long queue',
          without: updateLink(doubled, 'p1', { queuePackets: 5 }),
          asserts: [['idle_receive_window_percent', '<', 3]],
        },
      ],
    },
  ],
  challenge: {
    text: 'Keep CMT and the buffer of 128 KiB, and clearly beat the fast path alone.',
    scenario: doubled,
    mayChange: [QUEUE, 'links.p1.delayMs'],
    goals: [['goodput_mbps', '>', 1]],
    hint: 'A hole lasts as long as its chunk waits in the queue of Path 1, where each packet takes 60 ms. Beside that, the link’s own delay hardly matters.',
    solutions: attempts(QUEUE, 2, 5, 10, 15),
    failures: [...attempts(QUEUE, 30, 1000), ...attempts('links.p1.delayMs', 1)],
  },
}
