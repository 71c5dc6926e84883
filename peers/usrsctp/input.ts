import { RandomStream } from '../../src/engine/core/random.ts'
import { resolveOptions } from '../../src/engine/schemes/settings.ts'
import { FULL_PAYLOAD_BYTES, MTU_BYTES } from '../../src/run/sizes.ts'
import type { FlowOptions, Link, Scenario, ScenarioEvent, SctpFlow } from '../../src/scenario/types.ts'

type Values = Record<string, number | boolean>

const SCHEME_SYSCTLS: Record<string, Values> = {
  sctp: { cmt_on_off: 0, cmt_use_dac: 0 },
  'cmt-sfr-cuc': { cmt_on_off: 1, cmt_use_dac: 0 },
  cmt: { cmt_on_off: 1, cmt_use_dac: 1 },
}

/** What usrsctp's receiver charges for a chunk beside its payload. */
const CHUNK_OVERHEAD_BYTES = 256
const DATA_HEADER_BYTES = 16

/** As near as usrsctp goes to the rfc9260 profile. */
const PROFILE_SYSCTLS: Values = {
  // 0 means 4380 bytes: three packets, as with our 4404.
  initial_cwnd: 0,
  L2_abc_variable: 1,
  use_cwnd_based_maxburst: 0,
  max_burst_default: 4,
  fr_max_burst_default: 4,
  peer_chunk_oh: CHUNK_OVERHEAD_BYTES - DATA_HEADER_BYTES,
  enable_sack_immediately: 0,
  ecn_enable: 0,
  max_chunks_on_queue: 1e7,
}

const OPTION_SYSCTLS: Partial<Record<keyof FlowOptions, (options: FlowOptions) => Values>> = {
  delayedAcks: ({ delayedAcks }) => ({ sack_freq_default: delayedAcks ? 2 : 1 }),
  sackDelayMs: ({ sackDelayMs }) => ({ delayed_sack_time_default: sackDelayMs }),
  heartbeatIntervalSeconds: (options) => ({
    heartbeat_interval_default: options.heartbeatIntervalSeconds * 1000,
  }),
  rtoInitialSeconds: ({ rtoInitialSeconds }) => ({ rto_initial_default: rtoInitialSeconds * 1000 }),
  rtoMinSeconds: ({ rtoMinSeconds }) => ({ rto_min_default: rtoMinSeconds * 1000 }),
  rtoMaxSeconds: ({ rtoMaxSeconds }) => ({ rto_max_default: rtoMaxSeconds * 1000 }),
  pathMaxRetransmits: ({ pathMaxRetransmits }) => ({ path_rtx_max_default: pathMaxRetransmits }),
  associationMaxRetransmits: (options) => ({ assoc_rtx_max_default: options.associationMaxRetransmits }),
  potentiallyFailed: ({ potentiallyFailed }) => ({ path_pf_threshold: potentiallyFailed ? 0 : 0xffff }),
  nrSack: ({ nrSack }) => ({ nrsack_enable: nrSack, do_drain: !nrSack }),
  bufferSplitting: ({ bufferSplitting }) => ({ buffer_splitting: bufferSplitting ? 3 : 0 }),
}
const KNOWN_OPTIONS = [...Object.keys(OPTION_SYSCTLS), 'unordered', 'streams', 'initialSsthreshBytes']

/** The buffer in which usrsctp holds as many chunks as we do in ours. It is also usrsctp's first ssthresh. */
export function matchedBufferBytes(bytes: number): number {
  return Math.floor(bytes / FULL_PAYLOAD_BYTES) * (FULL_PAYLOAD_BYTES + CHUNK_OVERHEAD_BYTES)
}

function need(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Error(`The usrsctp harness cannot run ${what}.`)
}

const linesOf = (kind: string, values: Values): string[] =>
  Object.entries(values).map(([name, value]) => `${kind} ${name} ${Number(value)}`)

const capacityBytes = ({ bandwidthMbps }: Link, seconds: number): number => bandwidthMbps * 125_000 * seconds

/** Uniform loss takes the simulator's draws, so that the Nth packet to cross is lost in both. */
function lossLines({ seed, durationSeconds }: Scenario, link: Link, path: number): string[] {
  return [link.loss, link.reverseLoss].flatMap((loss, reverse) => {
    if (!loss) return []
    if (loss.model === 'list' && !reverse) return `loseData ${path} ${loss.packets.join(' ')}`
    need(loss.model === 'uniform', `${loss.model} loss`)
    const random = new RandomStream(seed, `link/${reverse ? 'reverse' : 'forward'}/${link.id}`)
    // More than can cross, with room for the small packets.
    const mostPackets = (3 * capacityBytes(link, durationSeconds)) / MTU_BYTES + 1000
    const lost: number[] = []
    for (let packet = 1; packet < mostPackets; packet++) if (random.next() < loss.rate) lost.push(packet)
    return `loseAny ${path} ${reverse} ${lost.join(' ')}`
  })
}

function eventLine(event: ScenarioEvent, links: Link[]): string {
  need('link' in event, 'an event of a flow')
  const path = links.findIndex(({ id }) => id === event.link)
  if ('drop' in event) {
    const { chunk, tsn, skip } = event.drop
    need(chunk === 'DATA' && tsn && !skip && event.atSeconds === 0, 'a drop other than by TSN at 0 s')
    return `loseTsn ${path} ${tsn}`
  }
  need(Object.keys(event.set).join() === 'up', 'a change to a link other than `up`')
  return `up ${path} ${event.atSeconds} ${Number(event.set.up)}`
}

function linksOf(scenario: Scenario, { paths, from }: SctpFlow): Link[] {
  const ids = paths.flat()
  need(ids.length === paths.length && new Set(ids).size === ids.length, 'paths that are not one link each')
  const links = ids.map((id) => scenario.links.find((link) => link.id === id) as Link)
  need(
    links.every((link) => link.from === from && !link.jitterMs),
    'jitter, or a link against the flow',
  )
  return links
}

/** A scenario in the form that harness/main.cpp reads. What the harness cannot run is refused by name. */
export function harnessInput(scenario: Scenario, trace: boolean): string {
  const { flows, events, seed, durationSeconds } = scenario
  const [flow] = flows
  need(flows.length === 1 && flow.kind === 'sctp' && !flow.startSeconds, 'other than one SCTP flow from 0 s')
  need(flow.scheme in SCHEME_SYSCTLS, `the scheme ${flow.scheme}`)
  for (const name in flow.options) need(KNOWN_OPTIONS.includes(name), `the option ${name}`)
  // usrsctp would bundle small chunks, and has no notion of a backup under CMT.
  need((flow.messageBytes ?? FULL_PAYLOAD_BYTES) === FULL_PAYLOAD_BYTES, 'messageBytes')
  need(!flow.backupPaths?.length, 'backupPaths')
  for (const key of ['messageIntervalMs', 'stopSeconds'] as const) need(flow[key] === undefined, key)
  const links = linksOf(scenario, flow)
  const options = resolveOptions(flow)
  const initBytes = 52 + 8 * links.length + (options.nrSack ? 8 : 0)
  const endlessBytes = links.reduce(
    (bytes, link) => bytes + capacityBytes(link, durationSeconds),
    2 * flow.receiveBufferBytes,
  )
  return [
    ...links.map((link) => `path ${link.bandwidthMbps} ${link.delayMs} ${link.queuePackets}`),
    ...links.flatMap((link, path) => lossLines(scenario, link, path)),
    ...events.map((event) => eventLine(event, links)),
    // INIT, INIT ACK and COOKIE ECHO take our sizes, so that the first DATA leaves at the same time.
    ...linesOf('wireBytes', { 1: initBytes, 2: initBytes + 36, 10: 68 }),
    ...linesOf('sysctl', { ...PROFILE_SYSCTLS, ...SCHEME_SYSCTLS[flow.scheme] }),
    ...Object.values(OPTION_SYSCTLS).flatMap((sysctlsOf) => linesOf('sysctl', sysctlsOf(options))),
    ...linesOf('set', {
      seconds: durationSeconds,
      seed,
      receiveBuffer: matchedBufferBytes(flow.receiveBufferBytes),
      // All data is written at once, because each later write would start a burst of its own.
      sendBuffer: flow.sendBufferBytes ?? 2 ** 30,
      transferBytes: flow.transferBytes ?? Math.ceil(endlessBytes),
      readMbps: flow.readRateMbps ?? -1,
      unordered: options.unordered,
      streams: options.streams,
      trace,
    }),
  ].join('\n')
}
