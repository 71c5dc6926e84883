import type { LinkFigures, RunSettings } from '../../../../scenario/presets/parallel-paths.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { ListedLesson } from '../lesson.ts'
import { option, phone, withBuffer, withOptions } from './networks.ts'

const IN_TURN = `let last = -1

function pick(paths) {
  const open = paths.filter((p) => p.hasRoom)
  const path =
    open.find((p) => p.index > last) ?? open[0]
  last = path.index
  return path
}
`

const QUICKEST = `function pick(paths) {
  const open = paths.filter((p) => p.hasRoom)
  open.sort((a, b) => a.srttMs - b.srttMs)
  return open[0]
}
`

/** The quickest path, among those for which the expression `isFull` does not hold. */
export const unlessFull = (isFull: string): string => `function isFull(p) {
  return ${isFull}
}

function pick(paths) {
  const open = paths.filter(
    (p) => p.hasRoom && !isFull(p))
  open.sort((a, b) => a.srttMs - b.srttMs)
  return open[0] ?? null // null: wait
}
`

const LIMITED = unlessFull('p.flightBytes >= 12 * 1024')

const running = (schedulerCode: string, scenario: Scenario): Scenario =>
  withOptions({ scheduler: 'custom', schedulerCode }, scenario)

const network = (title: string, paths: LinkFigures[], run: RunSettings = {}): Scenario =>
  phone(paths, { profile: 'ns-2' }, { title, durationSeconds: 10, ...run })

const path = (bandwidthMbps: number, delayMs: number, more: Partial<LinkFigures> = {}): LinkFigures => ({
  bandwidthMbps,
  delayMs,
  ...more,
})

const slow = network('Slow Cellular', [path(0.2, 45), path(1, 45)])
const equal = network('Equal paths', [path(1, 45), path(1, 45)])
const fast = withBuffer(
  256,
  network('Fast links', [path(5, 40, { queuePackets: 200 }), path(10, 10, { queuePackets: 200 })]),
)
const lossy = network('Lossy Wi-Fi', [path(2, 40), path(3, 10, { loss: { model: 'uniform', rate: 0.01 } })])
const fading = network('Wi-Fi turns slow', [path(2, 40), path(2, 15)], {
  events: [{ atSeconds: 4, link: 'p2', set: { bandwidthMbps: 0.5 } }],
})

export const ownScheduler: ListedLesson = {
  id: 'scheduler',
  title: 'Write your own scheduler',
  summary: 'Can a few lines of your JavaScript beat the built-in schedulers on five networks?',
  minutes: 20,
  buildsOn: ['window-management', 'video-call'],
  thumbnail: ['tttt ttt  Aaaaaaaaaa', '  tt tttt           ', 'tt        Bbbbbbbbbb'],
  charts: ['throughput'],
  steps: [
    {
      scenario: running(IN_TURN, slow),
      at: 8,
      point: 'network',
      text: 'A scheduler is one function, and this one is running now. The phone calls pick for each new packet, and pick returns a path. A path hasRoom if its congestion window allows another packet.\n\nThis code is round robin: it takes the paths in turn. That gives slow Cellular far too many packets, so the receive buffer blocks. Only {utilisation_percent}% of the two links’ capacity delivers data. That share is called utilisation.\n\nYou can edit the code at any step, and the run follows.',
      asserts: [
        ['utilisation_percent', '<', 45],
        ['idle_receive_window_percent', '>', 40],
      ],
    },
    {
      scenario: running(IN_TURN, slow),
      at: 8,
      point: 'network',
      text: 'Each path also has srttMs: its round-trip time in ms, averaged over the latest acks. It includes the wait in the queue. Our second scheduler will sort by it, and take the quickest path that has room.',
      prediction: {
        question: 'Wi-Fi has five sixths of the capacity. What utilisation will that scheduler reach?',
        choices: ['No more than round robin', 'About what Wi-Fi gives alone', 'Nearly all of both links'],
        correct: 1,
        answer: {
          scenario: running(QUICKEST, slow),
          text: 'It reaches {utilisation_percent}%. That is far better, but still no gain from the second path. Wi-Fi’s congestion window grows far beyond what its link can carry. So most of the receive window is spent on packets that only stand in Wi-Fi’s queue.',
        },
        bars: ['Round robin', 'Quickest first'],
      },
      asserts: [
        ['utilisation_percent', '>', 72],
        ['utilisation_percent', '<', 80],
        ['path0_throughput_mbps', '<', 0.15],
        ['queued2', '>', 22],
      ],
    },
    {
      scenario: running(QUICKEST, equal),
      at: 8,
      point: 'network',
      text: 'Even on equal paths this scheduler reaches only {utilisation_percent}%, as it sends long bursts to one path at a time.\n\nOur third scheduler will count a path as full once it has 12 KiB on its way (flightBytes). That is about the bandwidth × RTT of these links. If all paths are full, pick returns null, and the phone waits for an ack.',
      prediction: {
        question: 'What does holding packets back do to the utilisation?',
        choices: ['It falls', 'It stays the same', 'It rises'],
        correct: 2,
        answer: {
          scenario: running(LIMITED, equal),
          text: 'It rises to {utilisation_percent}%. Both pipes are full and both queues are short, so no packet is very late. But 12 KiB suits only links like these.',
        },
        bars: ['Quickest first', 'With a limit'],
      },
      asserts: [
        ['was.utilisation_percent', '<', 80],
        ['utilisation_percent', '>', 90],
        ['queued1', '<', 4],
        ['queued2', '<', 4],
      ],
      causes: [
        {
          name: 'links like these',
          without: running(LIMITED, fast),
          asserts: [['utilisation_percent', '<', 50]],
        },
      ],
    },
  ],
  challenge: {
    text: 'Rewrite isFull so that one scheduler suits five unlike networks. Then try to top the table, whose other rows are the simulator’s built-in schedulers. Type “p.” to see what a path tells you.',
    scenario: running(LIMITED, slow),
    alsoOn: [equal, fast, lossy, fading].map((each) => running(LIMITED, each)),
    mayChange: [option('schedulerCode')],
    goals: [['utilisation_percent', '>', 80]],
    hint: 'No fixed limit suits all five. Limit the queue instead. A path’s minRttMs is its round trip with no queue, so the share 1 − minRttMs / srttMs of its flightBytes stands in the queue. Keep that to a few packets of 1,500 bytes.',
  },
  learned: [
    'A scheduler decides where each packet goes, and whether to send it at all yet.',
    'Preferring the quickest path is not enough, because a congestion window allows far more than a link can carry.',
    'A good scheduler keeps every pipe full and every queue short. It can tell the queue from how far the round-trip time has risen.',
    'To go on, choose “Write your own” in the Scheduler menu of any scenario. A link to it carries your code.',
  ],
}
