import { formatCount } from '../../text/numbers.ts'
import { comment, LINK_HELPERS, linkLines } from './links.ts'
import { dataChunkBytes, FULL_PAYLOAD_BYTES, MTU_BYTES, PACKET_HEADER_BYTES } from '../../run/sizes.ts'
import { capacitySteps, meanCapacityMbps } from '../../scenario/capacity.ts'
import { ScenarioError } from '../../scenario/error.ts'
import { isTcp, isTransfer, routesOf } from '../../scenario/flow-kinds.ts'
import type { CbrFlow, Flow, Link, Scenario, SctpFlow } from '../../scenario/types.ts'
import { agentSettings, CMT_PARTS } from './agent.ts'
import { findObstacles } from './obstacles.ts'
import { CUBIC_WARNING, tcpLines, tcpReportLine } from './tcp.ts'
import { type Ns2Topology, ns2Topology } from './topology.ts'

const STALLS_AFTER_MESSAGES = 65_535
/** Small seeds give ns-2 correlated runs, so a seed picks a substream, and stepping to one takes time. */
const SUBSTREAMS = 10_000
const STALL_WARNING = `ns-2 stalls for good after ${formatCount(STALLS_AFTER_MESSAGES)} ordered messages`

function hostLines(flow: SctpFlow, ends: string[][]): string[] {
  if (ends.length === 1) return []
  return ['sender', 'receiver'].flatMap((host, side) => [
    `set ${host}_core [$ns node]`,
    ...flow.paths.map((_, path) => `$ns multihome-add-interface $${host}_core $${ends[path][side]}`),
  ])
}

function applicationLines({ messageBytes = FULL_PAYLOAD_BYTES, messageIntervalMs }: SctpFlow): string[] {
  if (messageIntervalMs === undefined) return ['set transfer [new Application/FTP]']
  return [
    'set transfer [new Application/Traffic/CBR]',
    `$transfer set packetSize_ ${messageBytes}`,
    `$transfer set interval_ ${messageIntervalMs / 1000}`,
  ]
}

function transferLines(flow: SctpFlow, ends: string[][]): string[] {
  const agentLines = (host: string, side: number): string[] => [
    `set ${host} [new Agent/SCTP${CMT_PARTS[flow.scheme] ? '/CMT' : ''}]`,
    ends.length > 1
      ? `$ns multihome-attach-agent $${host}_core $${host}`
      : `$ns attach-agent $${ends[0][side]} $${host}`,
    ...agentSettings(flow).map(([name, value]) => `$${host} set ${name} ${value}`),
  ]
  return [
    comment(`Flow ${flow.id}`),
    ...['sender', 'receiver'].flatMap(agentLines),
    // Our receiver sends no heartbeats of its own.
    '$receiver set heartbeatInterval_ 0',
    '$ns connect $sender $receiver',
    ...(ends.length > 1 ? [`$sender set-primary-destination $${ends[0][1]}`] : []),
    ...applicationLines(flow),
    '$transfer attach-agent $sender',
    `$ns at ${flow.startSeconds} "$transfer start"`,
  ]
}

function crossTrafficLines(flow: CbrFlow, [from, to]: string[]): string[] {
  return [
    comment(`Cross traffic ${flow.id}`),
    'set source [new Agent/UDP]',
    `$source set packetSize_ ${MTU_BYTES}`,
    'set sink [new Agent/Null]',
    `$ns attach-agent $${from} $source`,
    `$ns attach-agent $${to} $sink`,
    '$ns connect $source $sink',
    'set traffic [new Application/Traffic/CBR]',
    '$traffic attach-agent $source',
    `$traffic set packetSize_ ${flow.packetBytes}`,
    `$traffic set rate_ ${flow.rateMbps}Mb`,
    `$ns at ${flow.startSeconds} "$traffic start"`,
    ...(flow.stopSeconds === undefined ? [] : [`$ns at ${flow.stopSeconds} "$traffic stop"`]),
  ]
}

/** The agent keeps no count of what it delivers, so the script traces the acks and reads the highest. */
function reportLines(scenario: Scenario, flow: SctpFlow, { network, endsOf }: Ns2Topology): string[] {
  const traces = flow.paths.map((route) => {
    const receiver = endsOf(flow, route)[1]
    const { from, to } = network.links.find(({ id }) => id === route.at(-1)) as Link
    return `$ns trace-queue $${receiver} $${from === receiver ? to : from} $acks`
  })
  const lifetimeSeconds = Math.max(scenario.durationSeconds - flow.startSeconds, Number.EPSILON)
  return [
    'set ack_file "cmt-lab-acks-[pid].tr"',
    'set acks [open $ack_file w+]',
    ...traces,
    `proc finish {} {
  global ns acks ack_file
  flush $acks
  seek $acks 0
  set delivered 0
  while {[gets $acks line] >= 0} {
    set fields [split $line]
    if {[lindex $fields 0] eq "+" && [string match "*S" [lindex $fields 6]] && [lindex $fields 11] > $delivered} {
      set delivered [lindex $fields 11]
    }
  }
  close $acks
  file delete $ack_file
  if {$delivered >= ${STALLS_AFTER_MESSAGES} && ![$::sender set unordered_]} {
    puts stderr "Warning: ${STALL_WARNING}, and has done so."
  }
  puts "goodput_mbps [format %.6f [expr {$delivered * ${flow.messageBytes ?? FULL_PAYLOAD_BYTES} * 8e-6 / ${lifetimeSeconds}}]]"
  exit 0
}`,
  ]
}

/** For a benchmark: no tracing, and the script prints the time that the simulation itself took. */
const TIMING_LINES = [
  '$ns at 0 {set ::began [clock microseconds]}',
  'proc finish {} {',
  '  puts "seconds [expr {([clock microseconds] - $::began) / 1e6}]"',
  '  exit 0',
  '}',
]

function warningsFor(scenario: Scenario, flow: SctpFlow): string[] {
  const { durationSeconds } = scenario
  const megabits =
    meanCapacityMbps(capacitySteps(scenario, flow), 0, durationSeconds) *
    (durationSeconds - flow.startSeconds)
  const packetBytes = PACKET_HEADER_BYTES + dataChunkBytes(flow.messageBytes ?? FULL_PAYLOAD_BYTES)
  const { messageIntervalMs, startSeconds } = flow
  const written = messageIntervalMs ? (1000 * (durationSeconds - startSeconds)) / messageIntervalMs : Infinity
  const messages = Math.round(Math.min(written, (megabits * 1e6) / (8 * packetBytes)))
  if (flow.options.unordered || messages < STALLS_AFTER_MESSAGES) return []
  return [
    `${STALL_WARNING}, and these paths could carry ${formatCount(messages)}. Shorten the run to be safe.`,
  ]
}

/** A script for ns-2.35. Throws `ScenarioError` with each thing that it could not do. */
export function ns2Script(
  scenario: Scenario,
  prints: 'goodput' | 'time' = 'goodput',
): { script: string; warnings: string[] } {
  const obstacles = findObstacles(scenario)
  if (obstacles.length > 0)
    throw new ScenarioError(obstacles.map((what) => ({ message: `The ns-2 script cannot do ${what}.` })))
  const flow = scenario.flows.find(isTransfer)
  const topology = ns2Topology(scenario, flow)
  const ends = flow?.paths.map((route) => topology.endsOf(flow, route)) ?? []
  const endsOf = (each: Flow): string[] => topology.endsOf(each, routesOf(scenario, each)[0] ?? [])
  const rivals = scenario.flows.flatMap((each, index) => (isTcp(each) ? { rival: each, index } : []))
  const warnings = [
    ...(flow ? warningsFor(scenario, flow) : []),
    ...(rivals.some(({ rival }) => rival.congestionControl === 'cubic') ? [CUBIC_WARNING] : []),
  ]
  const goodputLines = [
    ...rivals.map(({ rival, index }) => tcpReportLine(rival, index, scenario)),
    ...(flow ? reportLines(scenario, flow, topology) : ['proc finish {} {exit 0}']),
  ]
  const sections = [
    [
      comment(scenario.title ?? 'A scenario'),
      comment('Written by CMT Lab for ns-2.35. Run it with: ns FILE'),
      ...warnings.map(comment),
    ],
    [
      'Trace set show_sctphdr_ 1',
      'set ns [new Simulator]',
      `for {set i 0} {$i < ${scenario.seed % SUBSTREAMS}} {incr i} {$defaultRNG next-substream}`,
    ],
    [LINK_HELPERS],
    [
      ...topology.network.nodes.map(({ id }) => `set ${id} [$ns node]`),
      ...(flow ? hostLines(flow, ends) : []),
    ],
    ...topology.network.links.map((link, index) => linkLines(link, index, scenario, flow)),
    ...(flow ? [transferLines(flow, ends)] : []),
    ...rivals.map(({ rival, index }) => tcpLines(rival, index, endsOf(rival))),
    ...scenario.flows
      .filter((each) => each.kind === 'cbr')
      .map((each) => crossTrafficLines(each, endsOf(each))),
    prints === 'goodput' ? goodputLines : TIMING_LINES,
    [`$ns at ${scenario.durationSeconds} finish`, '$ns run'],
  ]
  return { script: `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`, warnings }
}
