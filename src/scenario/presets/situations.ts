import type { Scenario, Trace } from '../types.ts'
import {
  HOSTS,
  link,
  type LinkFigures,
  parallelPaths,
  scenarioOf,
  sctpFlow,
  tcpFlow,
} from './parallel-paths.ts'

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

/** `bufferBlocking` but for the rate of the first path. */
export function healthy(): Scenario {
  const path = { bandwidthMbps: 1, delayMs: 45 }
  return parallelPaths(
    [path, path],
    { scheme: 'cmt', profile: 'ns-2' },
    {
      title: 'Two equal paths: all is well',
      notes:
        'Both paths have the same rate and delay, so packets arrive nearly in order and both links stay busy. The transfer gets almost twice what one path would give. Lower the bandwidth of Path 1 to 0.2 Mbps to see it stall the other.\n\nThe figures are an illustration.',
      durationSeconds: 20,
    },
  )
}

export function phoneToday(): Scenario {
  return scenarioOf(
    {
      nodes: [
        { id: 'A', kind: 'host', label: 'Server', icon: 'server' },
        { id: 'B', kind: 'host', label: 'Phone', icon: 'phone' },
      ],
      links: [
        link('wifi', 'A', 'B', { label: 'Wi-Fi', bandwidthMbps: 50, delayMs: 10, queuePackets: 100 }),
        link('cellular', 'A', 'B', { label: '4G', bandwidthMbps: 20, delayMs: 35, queuePackets: 200 }),
      ],
      flows: [sctpFlow([['wifi'], ['cellular']], { receiveBufferBytes: 524_288 })],
    },
    {
      title: 'A phone on Wi-Fi and 4G',
      notes:
        'A phone downloads over Wi-Fi and 4G at once. While one packet crosses 4G, Wi-Fi delivers hundreds that must wait for it, so even 512 KiB of receive buffer runs out and Wi-Fi stands idle for part of the time. Raise the buffer to 2 MiB to fill both links.\n\nThe figures are our typical values, not a measurement. Each link stands for the whole way to the server.',
      durationSeconds: 10,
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

/** The two paths from A to B. The rival goes from C to D over in3, the bottleneck and out3. */
function dumbbellPaths(): string[][] {
  return [
    ['in1', 'bottleneck', 'out1'],
    ['in2', 'bottleneck', 'out2'],
  ]
}

/** A host with two paths and a rival with one, which all cross one link. */
function dumbbell(
  rivalName: string,
  access: LinkFigures,
  bottleneck: LinkFigures,
): Pick<Scenario, 'nodes' | 'links'> {
  return {
    nodes: [
      ...HOSTS,
      { id: 'C', kind: 'host', label: `${rivalName} sender` },
      { id: 'D', kind: 'host', label: `${rivalName} receiver` },
      { id: 'R1', kind: 'router' },
      { id: 'R2', kind: 'router' },
    ],
    links: [
      link('in1', 'A', 'R1', access),
      link('in2', 'A', 'R1', access),
      link('in3', 'C', 'R1', access),
      link('bottleneck', 'R1', 'R2', bottleneck),
      link('out1', 'R2', 'B', access),
      link('out2', 'R2', 'B', access),
      link('out3', 'R2', 'D', access),
    ],
  }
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

const TCP_RIVAL_NOTES = `Both paths of the SCTP flow cross the same link as a TCP flow. Each path has a window of its own, so the SCTP flow takes about twice the share of TCP. Under Advanced, set its coupling to linked increases and watch the fairness index.

The figures are an illustration. The receive buffer is large, so that only congestion limits the flows. The queue is RED, which spreads its drops over the flows; a drop-tail queue can favour one by the timing of its packets alone.`

export function tcpRival(): Scenario {
  const access = { bandwidthMbps: 20, delayMs: 5 }
  const queue = { model: 'red', minPackets: 10, maxPackets: 30, maxDropRate: 0.1, weight: 0.002 } as const
  return scenarioOf(
    {
      ...dumbbell('TCP', access, { label: 'Bottleneck', bandwidthMbps: 6, delayMs: 20, queue }),
      flows: [
        sctpFlow(dumbbellPaths(), { receiveBufferBytes: 1_048_576 }),
        tcpFlow({ id: 'rival', from: 'C', to: 'D', congestionControl: 'reno' }),
      ],
    },
    { title: 'Two paths against a TCP flow', notes: TCP_RIVAL_NOTES, durationSeconds: 60 },
  )
}

export function videoCall(): Scenario {
  return parallelPaths(
    [
      { bandwidthMbps: 6, delayMs: 10, loss: { model: 'uniform', rate: 0.005 } },
      { bandwidthMbps: 6, delayMs: 45, queuePackets: 100 },
    ],
    {
      pathLabels: ['Wi-Fi', 'Cellular'],
      receiveBufferBytes: 262_144,
      messageBytes: 5000,
      messageIntervalMs: 33,
      options: { scheduler: 'round-robin' },
    },
    {
      title: 'A video call over Wi-Fi and cellular',
      notes:
        'The camera writes a frame of 5000 bytes each 33 ms, which either path could carry alone. A frame travels in four fragments, and is delivered when the last has come. Round robin sends some of every frame the long way. Under Advanced, choose the minRTT scheduler or make Cellular a backup: the goodput stays, and the delay falls.\n\nThe figures are an illustration, not a measurement. A real call would give up on a late frame; here every frame is delivered.',
      durationSeconds: 20,
    },
  )
}

const RIDE_STEP_MS = 500
const RIDE_SECONDS = 60
const TUNNEL_SECONDS = [30, 34]

/** Made up: a random walk that is drawn back to 2.5 Mbps, and a tunnel. The generator is Park and Miller's. */
function madeUpRide(): Trace {
  let [draw, level] = [1, 2.5]
  const mbps = Array.from({ length: (1000 * RIDE_SECONDS) / RIDE_STEP_MS }, (_, step) => {
    draw = (draw * 16_807) % 2_147_483_647
    level = Math.max(0.3, level + 0.1 * (2.5 - level) + 2 * (draw / 2_147_483_647 - 0.5))
    const seconds = (step * RIDE_STEP_MS) / 1000
    return seconds >= TUNNEL_SECONDS[0] && seconds < TUNNEL_SECONDS[1] ? 0 : Math.round(10 * level) / 10
  })
  return { stepMs: RIDE_STEP_MS, mbps }
}

export function varyingCellular(): Scenario {
  return parallelPaths(
    [
      { bandwidthMbps: 2.5, delayMs: 35, trace: madeUpRide() },
      { bandwidthMbps: 1, delayMs: 20 },
    ],
    { pathLabels: ['Cellular', 'Wi-Fi'], receiveBufferBytes: 262_144 },
    {
      title: 'A cellular rate that varies (made up)',
      notes:
        'The cellular link follows a trace: its thickness and the capacity line rise and fall with its rate. From 30 s to 34 s a tunnel stops it. The chunks that wait there hold up delivery from the steady Wi-Fi path too, until they time out and are sent again.\n\nThe trace is made up by a random walk, and is no measurement. Drop a recorded trace on the link to try a real one, or select the link and sketch your own.',
      durationSeconds: RIDE_SECONDS,
    },
  )
}
