import { dumbbell, dumbbellPaths } from './dumbbell.ts'
import type { Scenario } from '../types.ts'
import { link, parallelPaths, scenarioOf, sctpFlow } from './parallel-paths.ts'

export function slowAndFast(): Scenario {
  return parallelPaths(
    [
      { bandwidthMbps: 0.2, delayMs: 45 },
      { bandwidthMbps: 1, delayMs: 45 },
    ],
    { scheme: 'smt-amfr', profile: 'ns-2' },
    {
      title: 'A slow path beside a fast one',
      notes:
        'Chunks on the fast path overtake those on the slow one, and wait in the receive buffer. SMT-AMFR sends the late ones again before the buffer fills. Switch to CMT to see it block.\n\nFrom Khan 2017, tables 4.1 and 4.2: 0.2 and 1 Mbps, 45 ms, 64 KiB. Not in its text, and chosen here: 60 s; queues of 50 packets.',
      durationSeconds: 60,
    },
  )
}

export function bufferBlocking(): Scenario {
  return parallelPaths(
    [
      { bandwidthMbps: 0.2, delayMs: 45 },
      { bandwidthMbps: 1, delayMs: 45 },
    ],
    { scheme: 'cmt', profile: 'ns-2' },
    {
      title: 'A slow path stalls a fast one',
      notes:
        'Chunks on the fast path overtake those that queue on the slow one. Together they take up the whole receive window, so the fast path stands idle, and plain CMT delivers less than that path would alone. Switch to SMT-AMFR, which sends late chunks again on whichever path is quicker.\n\nFrom Khan 2017, tables 4.1 and 4.2: 0.2 and 1 Mbps, 45 ms, 64 KiB. Not in its text, and chosen here: 20 s; queues of 50 packets.',
      durationSeconds: 20,
    },
  )
}

export function pathFailure(): Scenario {
  const path = { bandwidthMbps: 1, delayMs: 45 }
  return parallelPaths(
    [path, path],
    { options: { heartbeatIntervalSeconds: 2, pathMaxRetransmits: 3, rtoMaxSeconds: 8 } },
    {
      title: 'A path fails and comes back',
      notes:
        'Path 1 is cut at 10 s and repaired at 35 s. Until the sender gives it up, every chunk that it loses stalls the healthy path too, for twice as long each time. A heartbeat brings it back. Turn the potentially-failed state on to see the stalls end after one timeout.\n\nSo that all this fits a minute, Path.Max.Retrans is 3, the heartbeat interval 2 s and the greatest RTO 8 s; RFC 9260 suggests 5, 30 s and 60 s.',
      durationSeconds: 60,
      events: [
        { atSeconds: 10, link: 'p1', set: { up: false } },
        { atSeconds: 35, link: 'p1', set: { up: true } },
      ],
    },
  )
}

export function leavingWifi(): Scenario {
  return scenarioOf(
    {
      nodes: [
        { id: 'A', kind: 'host', label: 'Server' },
        { id: 'B', kind: 'host', label: 'Phone' },
        { id: 'AP', kind: 'router', label: 'Wi-Fi' },
        { id: 'mast', kind: 'router', label: 'Mobile mast' },
      ],
      links: [
        link('broadband', 'A', 'AP', { bandwidthMbps: 20, delayMs: 10 }),
        link('wifi', 'AP', 'B', { bandwidthMbps: 4, delayMs: 2 }),
        link('backhaul', 'A', 'mast', { bandwidthMbps: 20, delayMs: 15 }),
        link('mobile', 'mast', 'B', { bandwidthMbps: 2, delayMs: 25 }),
      ],
      flows: [
        sctpFlow(
          [
            ['broadband', 'wifi'],
            ['backhaul', 'mobile'],
          ],
          { receiveBufferBytes: 131_072, options: { potentiallyFailed: true } },
        ),
      ],
    },
    {
      title: 'A phone walks out of Wi-Fi range',
      notes:
        'From 10 s the Wi-Fi link grows slower and lossier, and at 25 s it is gone. The download goes on over the mobile network without a new connection. Turn the potentially-failed state off to see how long the dead path would hold it up.\n\nThe figures are an illustration, not a measurement.',
      durationSeconds: 40,
      events: [
        { atSeconds: 10, link: 'wifi', set: { bandwidthMbps: 2, loss: { model: 'uniform', rate: 0.01 } } },
        { atSeconds: 15, link: 'wifi', set: { bandwidthMbps: 1, loss: { model: 'uniform', rate: 0.03 } } },
        { atSeconds: 20, link: 'wifi', set: { bandwidthMbps: 0.3, loss: { model: 'uniform', rate: 0.1 } } },
        { atSeconds: 25, link: 'wifi', set: { up: false } },
      ],
    },
  )
}

export function sharedBottleneck(): Scenario {
  const access = { bandwidthMbps: 10, delayMs: 5 }
  const receiveBufferBytes = 262_144
  return scenarioOf(
    {
      ...dumbbell('Rival', access, { bandwidthMbps: 4, delayMs: 30, queuePackets: 30 }),
      flows: [
        sctpFlow(dumbbellPaths(), { receiveBufferBytes }),
        sctpFlow([['in3', 'bottleneck', 'out3']], {
          id: 'rival',
          from: 'C',
          to: 'D',
          scheme: 'sctp',
          receiveBufferBytes,
        }),
      ],
    },
    {
      title: 'Two paths through one bottleneck',
      notes:
        'Both paths of the main flow cross the same link as a single-path rival. With a window for each path, it takes more than its half. Set its coupling to linked increases and watch the fairness index.\n\nThe figures are an illustration. The buffers are large, so that only congestion limits the flows.',
      durationSeconds: 60,
    },
  )
}
