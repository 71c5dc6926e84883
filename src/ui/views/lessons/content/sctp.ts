import type { ListedLesson } from '../lesson.ts'
import { losing, phone, under } from './networks.ts'

const path = { bandwidthMbps: 1, delayMs: 45 }
const single = phone(
  [path],
  { scheme: 'sctp', receiveBufferBytes: 32_768 },
  { title: 'One path', durationSeconds: 10 },
)
const lossy = losing('p1', [40], single)
const both = phone(
  [path, { ...path, delayMs: 25 }],
  { scheme: 'sctp' },
  { title: 'Two paths', durationSeconds: 10 },
)

export const sctp: ListedLesson = {
  id: 'sctp',
  title: 'From TCP to SCTP',
  summary: 'What is SCTP, and what can it do that TCP cannot?',
  minutes: 5,
  buildsOn: [],
  thumbnail: ['    aaaaaaaaaaaaaaaa', '      <    <    <   ', '    ................'],
  charts: ['throughput'],
  steps: [
    {
      scenario: single,
      at: 2,
      point: 'network',
      text: 'SCTP, the Stream Control Transmission Protocol, does the same job as TCP. It delivers data reliably and in order, and it slows down when the network is congested.\n\nHere a phone sends a file to a server. The link is drawn as a pipe, and each block in it is a packet. A pipe with no gaps is working at its full rate, and further packets wait in the queue before it. A packet needs 45 ms to cross, and an ack, drawn as a small arrow, needs as long to come back. Press Play to see them move.',
      asserts: [
        ['crossing1', '>', 3],
        ['utilisation_percent', '>', 90],
      ],
    },
    {
      scenario: single,
      at: 2,
      point: 'network',
      text: 'TCP numbers bytes. SCTP numbers pieces of data, which it calls chunks. A chunk’s number is its transmission sequence number (TSN).\n\nIn these lessons each packet carries one chunk, so we simply speak of packets and their numbers. The server has everything before packet {missing}, and needs that one next.',
      asserts: [['waiting', '=', 0]],
    },
    {
      scenario: lossy,
      at: { after: 0.8, where: [['missing', '=', 39]] },
      zoom: [0, 2],
      point: 'buffer',
      text: 'The row under the network is the server’s receive buffer, with one place for each packet. The server passes packets to its application in order. Packet 40 is lost on the way.',
      prediction: {
        question: 'What happens to packets 41, 42 and 43 when they arrive?',
        choices: ['They go to the application', 'They wait in the receive buffer', 'They are thrown away'],
        correct: 1,
        answer: {
          at: { after: 0.9, where: [['waiting', '>', 9]] },
          text: '{waiting} packets now wait for packet {missing}. A missing packet with later ones behind it is called a hole.\n\nEach ack lists what has arrived beyond a hole, like a selective acknowledgement (SACK) in TCP. So the phone resends only the missing packet.',
        },
      },
      asserts: [
        ['was.lost', '=', 0],
        ['missing', '=', 40],
        ['retransmissions', '=', 1],
      ],
      causes: [{ name: 'the loss', without: single, asserts: [['time', '=', Infinity]] }],
    },
    {
      scenario: both,
      at: 0.01,
      point: 'network',
      text: 'Now for what TCP cannot do. One SCTP connection, which is called an association, can have several paths. The phone has added Wi-Fi, with the same bandwidth as Cellular and a shorter delay. Cellular came first, so it is the primary path. The first packet is an initiation (INIT), which starts a handshake as in TCP.',
      prediction: {
        question:
          'SCTP was designed for telephone networks, which must survive a broken link. How does it use Wi-Fi?',
        choices: [
          'It sends half of the packets there',
          'It sends every packet on both paths',
          'It keeps Wi-Fi in reserve',
        ],
        correct: 2,
        answer: {
          at: 5,
          text: 'All new data takes the primary path, and Wi-Fi stays empty until something goes wrong. So the goodput, the rate at which data reaches the application, is only {goodput_mbps} Mbps.',
        },
      },
      asserts: [
        ['path1_throughput_mbps', '=', 0],
        ['goodput_mbps', '<', 1],
      ],
    },
    {
      scenario: both,
      at: 5,
      point: 'network',
      text: 'Concurrent Multipath Transfer (CMT) is an extension of SCTP that sends new packets on all paths at once. The packets still have one sequence of numbers, and they share one receive buffer. An ack may come back on either path, and reports on the packets of both.',
      prediction: {
        question:
          'We turn CMT on, and no packet is lost. Will any packet have to wait in the receive buffer?',
        choices: ['No, as only a loss makes a hole', 'Yes, as one path overtakes the other'],
        correct: 1,
        answer: {
          scenario: under('cmt', both),
          at: {
            after: 7.2,
            where: [
              ['waiting', '>', 3],
              ['missingOn', '=', 1],
            ],
          },
          point: 'buffer',
          text: 'Both pipes are full, and goodput has nearly doubled, to {goodput_mbps} Mbps. But {waiting} packets wait for packet {missing}, which is not lost. It is only late, because it took the longer path.\n\nMost of this course is about the trouble that late packets cause.',
        },
        bars: ['Plain SCTP', 'CMT'],
      },
      asserts: [
        ['retransmissions', '=', 0],
        ['goodput_mbps', '>', 1.75],
        ['crossing1', '>', 3],
        ['crossing2', '>', 1],
      ],
      causes: [{ name: 'a second path in use', without: both, asserts: [['time', '=', Infinity]] }],
    },
  ],
  learned: [
    'SCTP is reliable and ordered like TCP, but one connection can have several paths.',
    'Plain SCTP sends on one path, and keeps the others in reserve. CMT sends on all of them.',
    'All paths share one receive buffer. A packet waits there until every earlier one has arrived.',
    'With several paths, a missing packet may be lost, or it may only be late.',
  ],
}
