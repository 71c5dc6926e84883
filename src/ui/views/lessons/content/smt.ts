import { ResendCause } from '../../../../run/codes.ts'
import { updateOptions } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { Lesson } from '../lesson.ts'
import { attempts, inTheClear, option, tight, under, withBuffer } from './networks.ts'

const THRESHOLDS = option('zoneThresholds')

const withThresholds = (zoneThresholds: number[], scenario: Scenario): Scenario =>
  updateOptions(scenario, 'main', { zoneThresholds })

const mfr = under('smt-mfr', tight)
const oneLoss = updateLink(mfr, 'p2', { loss: { model: 'list', packets: [14] } })
const equal = { ...updateLink(mfr, 'p1', { bandwidthMbps: 1 }), title: 'Equal paths' }

export const lateOrLost: Lesson = {
  id: 'mfr',
  title: 'Late or lost?',
  summary: 'A hole can have two causes. What should a sender do about each?',
  steps: [
    {
      scenario: mfr,
      at: 0.45,
      zoom: [0, 2.5],
      point: 'buffer',
      charts: ['cwnd', 'resends'],
      text: 'These paths blocked the buffer under CMT. SMT-MFR calls a missing chunk lost if its own path has overtaken it, and late if only others have. TSN {missing}, on the slow Path 1, is late.',
      prediction: {
        question: 'What does it do with a chunk that is reported late three times?',
        choices: [
          'It waits for it',
          'It resends it on Path 2, and cuts no window',
          'It resends it, and halves Path 1’s window',
        ],
        correct: 1,
        answer: {
          at: {
            decision: 'Resend',
            cause: ResendCause.Late,
            where: [
              ['tsn', '=', 'missing'],
              ['lead', '>', 30],
              ...inTheClear('missingAlong1'),
              ...inTheClear('missingAlong2'),
            ],
            later: 0.08,
          },
          point: 'network',
          text: 'The copy of TSN {was.missing} came second, but copies win once Path 1’s queue is longer. Now TSN {tsn} is on both paths, and its copy (↻) will be {lead} ms ahead. The chart calls even that one needless, as both arrive. Copies take {wasted_percent}% of the capacity; blocking cost far more.',
        },
      },
      asserts: [
        ['was.missingOn', '=', 1],
        ['was.waiting', '>', 0],
        ['was.resent', '=', 0],
        ['path', '=', 2],
        ['c', '=', 3],
        ['queued1', '>', 'was.queued1'],
        ['time', '<', 2.5],
        ['wasted_percent', '<', 15],
        ['idle_receive_window_percent', '<', 10],
      ],
      causes: [
        {
          name: 'the copies',
          without: withThresholds([100], mfr),
          asserts: [['idle_receive_window_percent', '>', 40]],
        },
      ],
    },
    {
      scenario: oneLoss,
      at: 0.59,
      zoom: [0, 1],
      point: 'network',
      charts: ['cwnd', 'resends'],
      text: 'A late chunk cuts no window, and is not even resent if its own path has the lowest RTT. Now Path 2 is about to lose a packet for real. Later chunks on the same path will overtake it.',
      prediction: {
        question: 'Is a window cut this time?',
        choices: ['Yes, Path 2’s', 'Yes, both', 'No'],
        correct: 0,
        answer: {
          at: { decision: 'WindowCut', later: 0.055 },
          point: 'charts',
          text: 'Its own path has overtaken TSN {tsn}, so it is lost, and is resent (↻). A loss is taken for congestion: Path {path} goes from {before} to {after} KiB, as it would under CMT.',
        },
      },
      asserts: [
        ['was.lost', '=', 0],
        ['lost', '=', 1],
        ['time', '>', 'was.time'],
        ['time', '<', 1],
        ['cwnd1', '>', 'was.cwnd1'],
        ['tsn', '=', 'missing'],
        ...inTheClear('missingAlong2'),
        ['path', '=', 2],
        ['after', '<', 'before'],
      ],
      causes: [{ name: 'the loss', without: mfr, at: 0, asserts: [['cuts2', '=', 0]] }],
    },
  ],
  challenge: {
    text: 'On equal paths a late chunk is never far behind, so most copies are waste. Make SMT-MFR wait for more than 3 reports. That number is called “Zone thresholds”, under Advanced, Late chunks and zones.',
    scenario: equal,
    mayChange: [THRESHOLDS],
    goals: [['wasted_percent', '<', 5]],
    hint: 'Here a chunk can be overtaken by a whole burst on the other path, so a report or two more is not enough.',
    solutions: attempts(THRESHOLDS, [12], [20], [50]),
    failures: attempts(THRESHOLDS, [1], [5]),
  },
}

const amfr = under('smt-amfr', tight)
const afr = under('smt-afr', equal)

export const zones: Lesson = {
  id: 'zones',
  title: 'Buffer zones',
  summary: 'How long should a sender wait for a late chunk?',
  steps: [
    {
      scenario: amfr,
      at: 0.45,
      zoom: [0, 6],
      point: 'buffer',
      charts: ['window', 'resends'],
      text: 'SMT-AMFR divides the buffer into the zones under the slots; a border between two is a pivot. Each SACK tells the sender how full the buffer is. Now it is nearly empty, and a late chunk is resent after {threshold} reports.',
      prediction: {
        question: 'What happens to that threshold as the buffer fills?',
        choices: ['It rises', 'It stays the same', 'It falls'],
        correct: 2,
        answer: {
          at: { decision: 'ZoneChange', cause: 0 },
          text: 'The sender goes by the latest SACK, the hollow pointer: {filled_percent}% full, in the critical zone. Blocking looks near, so it waits for only {d} reports. That news is half a round trip old, so the solid pointer stands elsewhere. A pivot, or border between zones, had moved to make the sender more patient, and now goes back.',
        },
      },
      asserts: [
        ['d', '<', 'was.threshold'],
        ['was.waiting', '<', 8],
        ['time', '<', 6],
      ],
      causes: [
        { name: 'a buffer that fills', without: withBuffer(4096, amfr), asserts: [['time', '=', Infinity]] },
      ],
    },
    {
      scenario: equal,
      at: 20,
      point: 'charts',
      charts: ['resends', 'window'],
      text: 'Here both paths have 1 Mbps, and the buffer is seldom near full. SMT-MFR always resends after 3 reports, and has made {needless_retransmissions} needless retransmissions.',
      prediction: {
        question:
          'SMT-AFR waits for 3 to 6 reports, by zone. How many needless retransmissions does it make?',
        choices: ['None', 'Fewer', 'More'],
        correct: 1,
        answer: {
          scenario: afr,
          text: 'SMT-AFR makes {needless_retransmissions} needless retransmissions, against SMT-MFR’s {was.needless_retransmissions}. While there is room it waits longer, so more originals arrive in time. The capacity that their copies took now carries new data.',
        },
        bars: ['SMT-MFR', 'SMT-AFR'],
      },
      asserts: [
        ['needless_retransmissions', '<', 'was.needless_retransmissions'],
        ['needless_retransmissions', '>', 0],
        ['goodput_mbps', '>', 'was.goodput_mbps'],
        ['was.idle_receive_window_percent', '<', 2],
      ],
      causes: [
        {
          name: 'the patient zones',
          without: withThresholds([3, 3, 3, 3], afr),
          asserts: [['needless_retransmissions', '>', 450]],
        },
      ],
    },
  ],
  challenge: {
    text: 'These paths are equal until 15 s, when Path 1 turns slow. Waste less, and still keep the buffer from blocking: see Advanced, Late chunks and zones.',
    scenario: {
      ...under('smt-amfr', equal),
      title: 'Equal paths, until one turns slow',
      durationSeconds: 30,
      events: [{ atSeconds: 15, link: 'p1', set: { bandwidthMbps: 0.2 } }],
    },
    mayChange: [THRESHOLDS, option('zonePivots')],
    goals: [
      ['wasted_percent', '<', 10],
      ['idle_receive_window_percent', '<', 10],
    ],
    hint: 'The first threshold is for the fullest buffer: keep it low. Raise the other two, but remember that the window closes after 44 chunks, and that a SACK reports two.',
    solutions: attempts(THRESHOLDS, [3, 6, 8], [3, 8, 12], [3, 12, 20], [3, 4, 30]),
    failures: attempts(THRESHOLDS, [3, 3, 3], [20, 20, 20], [60, 60, 60]),
  },
}
