import { ResendCause } from '../../../../run/codes.ts'
import { updateOptions } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import type { Lesson } from '../lesson.ts'
import { tight, under } from './networks.ts'

const mfr = under('smt-mfr', tight)
const oneLoss = updateLink(mfr, 'p2', { loss: { model: 'list', packets: [200] } })

export const lateOrLost: Lesson = {
  id: 'mfr',
  title: 'Late or lost?',
  summary: 'SMT-MFR resends a late chunk on the fast path.',
  steps: [
    {
      scenario: mfr,
      at: 0.5,
      zoom: [0, 3],
      point: 'buffer',
      text: 'SMT-MFR counts two kinds of report. If only other paths have overtaken a chunk, it is late. If its own path has, it is lost.',
      prediction: {
        question: 'A chunk on Path 1 is reported late three times. What happens?',
        choices: [
          'Nothing',
          'It is resent on Path 2, with no cut',
          'It is resent, and Path 1’s window is halved',
        ],
        correct: 1,
        answer: {
          at: { decision: 'Resend', cause: ResendCause.Late, after: 0.5 },
          point: 'explain',
          text: 'TSN {tsn} goes again on Path {path} after {c} reports. The copy is needless in a sense, but it frees the buffer: goodput is {goodput_mbps} Mbps.',
        },
      },
      asserts: [
        ['path', '=', 2],
        ['c', '=', 3],
        ['goodput_mbps', '>', 0.9],
      ],
    },
    {
      scenario: oneLoss,
      at: 2.5,
      point: 'network',
      text: 'In this run, Path 2 is about to lose a packet for real. Later chunks on the same path will overtake it.',
      prediction: {
        question: 'Is Path 2’s window cut this time?',
        choices: ['Yes', 'No'],
        correct: 0,
        answer: {
          at: { decision: 'WindowCut', after: 2.5 },
          point: 'charts',
          text: 'A loss means congestion, so Path {path} goes from {before} to {after} KiB over TSN {tsn}, as it would under CMT.',
        },
      },
      asserts: [
        ['path', '=', 2],
        ['after', '<', 'before'],
      ],
    },
  ],
  challenge: {
    text: 'On equal paths, MFR’s copies only waste the links. Keep the scheme, and make it more patient: see Advanced, Late chunks and zones.',
    scenario: updateLink(mfr, 'p1', { bandwidthMbps: 1 }),
    mayChange: ['flows.main.options.zoneThresholds', 'flows.main.options.zonePivots'],
    goals: [
      { text: 'Fewer than 20 needless retransmissions', condition: ['needless_retransmissions', '<', 20] },
    ],
    hint: 'The zone threshold is the number of reports that it waits for.',
    solution: [{ path: 'flows.main.options.zoneThresholds', value: [25] }],
  },
}

const amfr = under('smt-amfr', tight)
const equal = updateLink(tight, 'p1', { bandwidthMbps: 1 })

export const zones: Lesson = {
  id: 'zones',
  title: 'Buffer zones',
  summary: 'AMFR and AFR wait longer while there is room.',
  steps: [
    {
      scenario: amfr,
      at: 0.35,
      zoom: [0, 6],
      point: 'buffer',
      text: 'The buffer is {free}% free, so SMT-AMFR can afford to wait: a late chunk is resent after {threshold} reports.',
      prediction: {
        question: 'What happens to that threshold as the buffer fills?',
        choices: ['It rises', 'It falls'],
        correct: 1,
        answer: {
          at: { decision: 'ZoneChange', cause: 0 },
          text: 'A SACK shows {share}% free: the critical zone. Blocking is near, so the threshold falls to {d}.',
        },
      },
      asserts: [['d', '<', 'was.threshold']],
    },
    {
      scenario: under('smt-mfr', equal),
      at: 19.9,
      point: 'charts',
      charts: ['resends', 'throughput', 'window'],
      text: 'Here both paths have 1 Mbps, and nothing is very late. MFR, with its fixed threshold, still makes {needless_retransmissions} needless retransmissions.',
      prediction: {
        question: 'SMT-AFR has four zones, and waits for up to 6 reports. Does it resend less?',
        choices: ['Yes', 'No'],
        correct: 0,
        answer: {
          scenario: under('smt-afr', equal),
          text: 'It makes {needless_retransmissions}, and goodput goes from {was.goodput_mbps} to {goodput_mbps} Mbps.',
        },
      },
      asserts: [['needless_retransmissions', '<', 'was.needless_retransmissions']],
    },
  ],
  challenge: {
    text: 'These zones are far too patient, and the buffer blocks as under CMT. Mend them under Advanced, Late chunks and zones.',
    scenario: updateOptions(amfr, 'main', { zoneThresholds: [40, 50, 60] }),
    mayChange: ['zoneThresholds', 'zonePivots', 'occurrenceThreshold'].map(
      (name) => `flows.main.options.${name}`,
    ),
    goals: [{ text: 'Goodput above 0.95 Mbps', condition: ['goodput_mbps', '>', 0.95] }],
    hint: 'The buffer holds 44 chunks, and a SACK answers two. It is full long before 40 reports have come.',
    solution: [{ path: 'flows.main.options.zoneThresholds', value: [3, 4, 5] }],
  },
}
