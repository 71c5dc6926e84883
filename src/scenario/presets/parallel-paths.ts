import { PARAMETERS } from '../parameters.ts'
import type { Link, NetworkNode, Scenario, SctpFlow, TcpFlow } from '../types.ts'

export type LinkFigures = Pick<Link, 'bandwidthMbps' | 'delayMs'> & Partial<Omit<Link, 'id' | 'from' | 'to'>>
export type FlowSettings = Partial<Omit<SctpFlow, 'kind' | 'paths'>>
export type RunSettings = Partial<Pick<Scenario, 'title' | 'notes' | 'durationSeconds' | 'seed' | 'events'>>

export const HOSTS: NetworkNode[] = [
  { id: 'A', kind: 'host', label: 'Sender' },
  { id: 'B', kind: 'host', label: 'Receiver' },
]

export function link(id: string, from: string, to: string, figures: LinkFigures): Link {
  const { queuePackets, jitterMs } = PARAMETERS.link
  const { bandwidthMbps, delayMs, ...rest } = figures
  return {
    id,
    from,
    to,
    bandwidthMbps,
    delayMs,
    queuePackets: queuePackets.default,
    jitterMs: jitterMs.default,
    ...rest,
  }
}

/** The flow `main` from A to B, unless the settings say otherwise. */
export function sctpFlow(paths: string[][], settings: FlowSettings = {}): SctpFlow {
  const { scheme, profile, receiveBufferBytes, startSeconds } = PARAMETERS.flow
  return {
    id: 'main',
    kind: 'sctp',
    from: 'A',
    to: 'B',
    paths,
    scheme: scheme.default,
    profile: profile.default,
    receiveBufferBytes: receiveBufferBytes.default,
    startSeconds: startSeconds.default,
    options: {},
    ...settings,
  }
}

/** The flow `tcp` from A to B, unless the settings say otherwise. */
export function tcpFlow(settings: Partial<Omit<TcpFlow, 'kind'>> = {}): TcpFlow {
  const { congestionControl, startSeconds } = PARAMETERS.tcp
  return {
    id: 'tcp',
    kind: 'tcp',
    from: 'A',
    to: 'B',
    congestionControl: congestionControl.default,
    startSeconds: startSeconds.default,
    ...settings,
  }
}

export function scenarioOf(
  network: Pick<Scenario, 'nodes' | 'links' | 'flows'>,
  run: RunSettings = {},
): Scenario {
  const {
    durationSeconds = PARAMETERS.run.durationSeconds.default,
    seed = PARAMETERS.run.seed.default,
    events = [],
    ...words
  } = run
  return { version: 1, ...words, durationSeconds, seed, ...network, events }
}

/** Hosts A and B joined by links p1, p2, …, each a path of the flow `main`. The rest takes the format's defaults. */
export function parallelPaths(
  paths: LinkFigures[],
  flow: FlowSettings = {},
  run: RunSettings = {},
): Scenario {
  const links = paths.map((figures, index) => link(`p${index + 1}`, 'A', 'B', figures))
  return scenarioOf(
    {
      nodes: HOSTS,
      links,
      flows: [
        sctpFlow(
          links.map(({ id }) => [id]),
          flow,
        ),
      ],
    },
    run,
  )
}
