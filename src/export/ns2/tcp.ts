import { TCP_PAYLOAD_BYTES } from '../../run/sizes.ts'
import type { Scenario, TcpFlow } from '../../scenario/types.ts'
import { comment } from './links.ts'

/** In packets: far beyond what any queue lets a window reach. */
const RECEIVE_WINDOW = 1_000_000

export const CUBIC_WARNING =
  'The CUBIC of ns-2 is older than RFC 9438, and under random loss can get a tenth less than ours.'

function agentLines({ congestionControl }: TcpFlow, name: string): string[] {
  if (congestionControl === 'reno') return [`set ${name} [new Agent/TCP/Sack1]`]
  // Its beta stays at 0.8. ns-2 works out the growth from that once, so setting 0.7 would cut more and grow no faster.
  return [
    `set ${name} [new Agent/TCP/Linux]`,
    `$${name} set timestamps_ true`,
    `$ns at 0 "$${name} select_ca cubic"`,
  ]
}

export function tcpLines(flow: TcpFlow, flowIndex: number, [from, to]: string[]): string[] {
  const name = `tcp${flowIndex}`
  const settings = { packetSize_: TCP_PAYLOAD_BYTES, window_: RECEIVE_WINDOW, windowInit_: 10, syn_: false }
  return [
    comment(`TCP flow ${flow.id}`),
    ...agentLines(flow, name),
    ...Object.entries(settings).map(([variable, value]) => `$${name} set ${variable} ${value}`),
    'set sink [new Agent/TCPSink/Sack1]',
    '$sink set ts_echo_rfc1323_ true',
    `$ns attach-agent $${from} $${name}`,
    `$ns attach-agent $${to} $sink`,
    `$ns connect $${name} $sink`,
    `set traffic [$${name} attach-app FTP]`,
    `$ns at ${flow.startSeconds} "$traffic start"`,
    ...(flow.stopSeconds === undefined ? [] : [`$ns at ${flow.stopSeconds} "$traffic stop"`]),
  ]
}

/** Prints its goodput under its place among the flows. ns-2 counts segments from 0. */
export function tcpReportLine(flow: TcpFlow, flowIndex: number, { durationSeconds }: Scenario): string {
  const endSeconds = Math.min(durationSeconds, flow.stopSeconds ?? Infinity)
  const seconds = Math.max(endSeconds - flow.startSeconds, Number.EPSILON)
  const mbps = `([$::tcp${flowIndex} set ack_] + 1) * ${TCP_PAYLOAD_BYTES} * 8e-6 / ${seconds}`
  return `$ns at ${durationSeconds} {puts "flow${flowIndex}_tcp_mbps [format %.6f [expr {${mbps}}]]"}`
}
