import type { Scenario } from '../../../../scenario/types.ts'
import type { ListedLesson } from '../lesson.ts'
import { equal, option, under, unequal, withBuffer, withCellularAt, withOptions } from './networks.ts'

const zoned = (scenario: Scenario): Scenario => under('smt-amfr', scenario)
const after12 = (scenario: Scenario): Scenario =>
  withOptions({ zoneThresholds: [12] }, under('smt-mfr', scenario))
const twoZones = (scenario: Scenario): Scenario =>
  withOptions({ zoneThresholds: [3, 100], zonePivots: [0.1], occurrenceThreshold: 0 }, zoned(scenario))
const small = withBuffer(32, unequal)

export const zones: ListedLesson = {
  id: 'zones',
  title: 'Buffer zones',
  summary: 'How long should a sender wait before it copies a late packet?',
  minutes: 10,
  buildsOn: ['mfr'],
  thumbnail: ['    bbbbcccbbbbbbbbb', '.bb.bbb.b           ', '22221111111000000000'],
  charts: ['throughput', 'resends'],
  steps: [
    {
      scenario: zoned(unequal),
      at: 0.45,
      zoom: [0, 6],
      point: 'buffer',
      text: 'A late packet does no harm while the receive buffer has room. So a sender could look at the buffer before it pays for a copy. Every ack tells it how full the buffer is.\n\nThe gauge under the buffer runs from empty, on the left, to full. It counts only the solid places: packets that have arrived, and wait. Pale places are taken too, so blocking can begin well before 100%. Adaptive MFR (SMT-AMFR) divides it into three zones. The buffer is now nearly empty, and in this zone a late packet is copied after {threshold} reports.',
      prediction: {
        question: 'What should the phone do when the buffer is much fuller?',
        choices: ['Wait for more reports', 'Wait for as many', 'Wait for fewer reports'],
        correct: 2,
        answer: {
          at: { decision: 'ZoneChange', cause: 0 },
          text: 'The latest ack said that the buffer is {filled_percent}% full, which is in the critical zone. Blocking is near, so the phone copies after only {d} reports.\n\nOn the gauge, that news is the hollow pointer. It is always a little old, so the true level, the solid pointer, may differ.',
        },
      },
      asserts: [
        ['d', '<', 'was.threshold'],
        ['was.waiting', '<', 8],
        ['time', '<', 6],
      ],
      causes: [
        {
          name: 'a buffer that fills',
          without: withBuffer(4096, zoned(unequal)),
          asserts: [['time', '=', Infinity]],
        },
      ],
    },
    {
      scenario: under('smt-mfr', equal),
      at: 10,
      point: 'network',
      text: 'On equal paths few packets wait in the buffer. SMT-MFR takes no notice of that. It always copies after 3 reports, and sends {retransmissions} copies in the whole 20 s.\n\nSMT-AMFR waits for 5, 4 or 3 reports, by zone. While the buffer stays out of the critical zone, it also widens its most patient zone.',
      prediction: {
        question: 'How many copies does SMT-AMFR send?',
        choices: ['None', 'Somewhat fewer', 'More'],
        correct: 1,
        answer: {
          scenario: zoned(equal),
          point: 'buffer',
          text: 'It sends {retransmissions} in the same time. With room in the buffer it waits a little longer, so more packets arrive before they are copied. The gain is small, because 5 reports is not much more than 3.',
        },
        bars: ['SMT-MFR', 'SMT-AMFR'],
      },
      asserts: [
        ['retransmissions', '<', 'was.retransmissions'],
        ['retransmissions', '>', 300],
        ['goodput_mbps', '>', 'was.goodput_mbps'],
      ],
      causes: [
        {
          name: 'the patient zones',
          without: withOptions({ zoneThresholds: [3, 3, 3] }, zoned(equal)),
          asserts: [['retransmissions', '>', 450]],
        },
      ],
    },
    {
      scenario: zoned(equal),
      at: 10,
      point: 'buffer',
      text: 'SMT-AMFR gets {goodput_mbps} Mbps here. But are zones needed at all? We could drop them, and always copy after 12 reports.',
      prediction: {
        question: 'Which gets more goodput on these equal paths?',
        choices: ['The zones', 'Always 12 reports'],
        correct: 1,
        answer: {
          scenario: after12(equal),
          text: 'The single number wins, with {goodput_mbps} Mbps. It does as well as the zones when Cellular is slow, too. For a buffer of this size, zones are no better than one well-chosen number.',
        },
        bars: ['Zones', 'Always 12 reports'],
      },
      asserts: [['goodput_mbps', '>', 'was.goodput_mbps']],
      causes: [
        { name: 'equal paths', without: after12(unequal), asserts: [['goodput_mbps', '>', 0.98]] },
        {
          name: 'equal paths, for the zones',
          without: zoned(unequal),
          asserts: [['goodput_mbps', '<', 1.01]],
        },
      ],
    },
    {
      scenario: zoned(small),
      at: 10,
      point: 'buffer',
      text: 'Cellular is slow again, and this server has only half the buffer: {buffer} KiB, or 22 places. The zones get {goodput_mbps} Mbps. Remember that one ack covers two packets. (The queues can hold more than 22 packets: once its copy has arrived, a queued packet needs no place.)',
      prediction: {
        question: 'What does “always 12 reports” get now?',
        choices: ['More than the zones', 'About the same', 'Much less'],
        correct: 2,
        answer: {
          scenario: after12(small),
          text: 'The window closes before 12 reports have come, so almost no copy is sent, and the transfer blocks.\n\nA good number depends on the size of the buffer. Zones go by the share that is filled, so they cope with a wider range of sizes. Not with all, though: at 24 KiB they block too.',
        },
        bars: ['Zones', 'Always 12 reports'],
      },
      asserts: [
        ['was.goodput_mbps', '>', 0.7],
        ['goodput_mbps', '<', 0.5],
        ['retransmissions', '<', 10],
        ['idle_receive_window_percent', '>', 50],
      ],
      causes: [
        {
          name: 'enough buffer for the zones',
          without: zoned(withBuffer(24, unequal)),
          asserts: [['idle_receive_window_percent', '>', 40]],
        },
      ],
    },
  ],
  challenge: {
    text: 'A border still has to be put in a sensible place. This phone has two zones, and a border that stays where you put it. Left of the border it waits for 100 reports, so it never copies. Right of the border it copies after 3. Drag the border on the gauge to a place that suits both networks.',
    scenario: twoZones(withCellularAt(0.1)),
    alsoOn: [twoZones(equal)],
    mayChange: [option('zonePivots')],
    goals: [
      ['wasted_percent', '<', 9],
      ['idle_receive_window_percent', '<', 15],
    ],
    hint: 'Equal paths fill a small part of the buffer all the time, and need no copies for that. Put the border just beyond that part, so that a real jam is caught early. The gauge seldom gets near 100%, as packets still to come need their places too.',
  },
  learned: [
    'SMT-AMFR chooses how soon to copy by how full the receive buffer is: patient while there is room, and quick when blocking is near.',
    'One well-chosen number of reports does as well or better, but only for a buffer of the size that it was chosen for.',
    'A border should lie just beyond what harmless overtaking fills. The research papers call a border a pivot.',
  ],
}
