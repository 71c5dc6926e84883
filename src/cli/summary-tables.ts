import { outrunMbps, writtenMbps } from '../run/pace.ts'
import { SHARE_LABELS, SHARE_NAMES } from '../run/shares.ts'
import type { MessageSummary, SctpFlowSummary, Summary } from '../run/summary.ts'
import { isCrossTraffic, isTcp, isTransfer } from '../scenario/flow-kinds.ts'
import { flowName, linkName, pathNames, tcpName } from '../scenario/names.ts'
import { printable } from '../scenario/quote.ts'
import type { Scenario, SctpFlow, TcpFlow } from '../scenario/types.ts'
import { formatDecimals, formatPercent } from '../text/numbers.ts'
import { formatTable } from './terminal.ts'

const mbps = (value: number): string => `${formatDecimals(value, 3)} Mbps`
const percent = (share: number): string => formatPercent(share, 1)
const meanRtt = ({ meanRttMs }: { meanRttMs: number | null }): string =>
  meanRttMs === null ? '-' : `${formatDecimals(meanRttMs, 0)} ms`

/** The main results of a run, for people to read. */
export function formatSummary(scenario: Scenario, summary: Summary): string {
  const title = scenario.title ? `${printable(scenario.title)}: ` : ''
  const sections = [`${title}${summary.durationSeconds} s, seed ${summary.seed}\n`]
  const tcp: string[][] = []
  const crossTraffic: string[][] = []
  summary.flows.forEach((result, index) => {
    if (isTransfer(result))
      sections.push(
        formatFlow(scenario, scenario.flows[index] as SctpFlow, result),
        formatPaths(pathNames(scenario, scenario.flows[index] as SctpFlow), result),
        formatShares(pathNames(scenario, scenario.flows[index] as SctpFlow), result),
      )
    if (isTcp(result))
      tcp.push([
        tcpName(scenario.flows[index] as TcpFlow),
        mbps(result.goodputMbps),
        ...[result.dataPacketsSent, result.retransmissions, result.cwndCuts, result.timeouts].map(String),
        meanRtt(result),
      ])
    if (isCrossTraffic(result))
      crossTraffic.push([
        result.id,
        mbps(result.goodputMbps),
        `${result.packetsSent}`,
        `${result.packetsDelivered}`,
      ])
  })
  if (tcp.length > 0)
    sections.push(
      formatTable([['TCP', 'Goodput', 'Sent', 'Resent', 'Window cuts', 'Timeouts', 'Mean RTT'], ...tcp]),
    )
  if (crossTraffic.length > 0)
    sections.push(formatTable([['Cross traffic', 'Goodput', 'Packets sent', 'Delivered'], ...crossTraffic]))
  if (summary.links.length > 0) sections.push(formatLinks(scenario, summary))
  if (summary.fairnessIndex !== null)
    sections.push(`Jain's fairness index: ${formatDecimals(summary.fairnessIndex, 3)}\n`)
  return sections.join('\n')
}

function describeMessages({ count, undelivered, meanDelayMs, p95DelayMs }: MessageSummary): string {
  const counts = `${count} delivered${undelivered > 0 ? `, ${undelivered} not yet` : ''}`
  if (meanDelayMs === null || p95DelayMs === null) return counts
  return `${counts}; mean delay ${formatDecimals(meanDelayMs, 1)} ms, 95% within ${formatDecimals(p95DelayMs, 1)} ms`
}

function formatFlow(scenario: Scenario, flow: SctpFlow, result: SctpFlowSummary): string {
  const rows = [
    [
      '  Goodput',
      `${mbps(result.goodputMbps)}, ${percent(result.utilisation)} of ${mbps(result.capacityMbps)}`,
    ],
    ['  Delivered', `${result.deliveredBytes} bytes`],
    ['  Retransmissions', `${result.retransmissions}, of which ${result.needlessRetransmissions} needless`],
    ['  Timeouts', `${result.timeouts}`],
    ['  Receive window', `closed ${percent(result.receiveWindowBlockedShare)} of the time`],
  ]
  if (result.messages) rows.push(['  Messages', describeMessages(result.messages)])
  const mostMbps = outrunMbps(flow, result)
  if (mostMbps !== null) {
    const writes = `The application writes ${mbps(writtenMbps(flow) ?? 0)}`
    rows.push(['  Why they wait', `${writes}, but its working paths carry at most ${mbps(mostMbps)}.`])
  }
  if (result.completionSeconds !== null)
    rows.push(['  Completed', `at ${formatDecimals(result.completionSeconds, 3)} s`])
  if (result.abortedSeconds !== null)
    rows.push(['  Aborted', `at ${formatDecimals(result.abortedSeconds, 3)} s`])
  return `${flowName(flow)} (${flow.scheme}, ${flow.profile})\n${formatTable(rows, 2)}`
}

function formatPaths(names: string[], { paths }: SctpFlowSummary): string {
  return formatTable([
    ['', 'Throughput', 'DATA sent', 'Resent', 'Window cuts', 'Mean RTT'],
    ...paths.map((path, index) => [
      `  ${names[index]}`,
      mbps(path.throughputMbps),
      `${path.dataPacketsSent}`,
      `${path.retransmissions}`,
      `${path.cwndCuts}`,
      meanRtt(path),
    ]),
  ])
}

function formatShares(names: string[], flow: SctpFlowSummary): string {
  const paths = flow.paths.length > 1 ? flow.paths : []
  return formatTable([
    ['  Where the capacity went', 'Flow', ...paths.map((_, index) => names[index])],
    ...SHARE_NAMES.map((name) => [
      `  ${SHARE_LABELS[name]}`,
      ...[flow, ...paths].map(({ capacityShares }) => percent(capacityShares[name])),
    ]),
  ])
}

/** Drops and losses are of both directions together; the other figures are of the busier one. */
function formatLinks(scenario: Scenario, { links }: Summary): string {
  return formatTable(
    [
      ['Link', 'Id', 'Busy', 'Peak queue', 'Queue drops', 'Lost'],
      ...links.map(({ id, forward, reverse }) => [
        linkName(scenario, id),
        id,
        percent(Math.max(forward.utilisation, reverse.utilisation)),
        `${Math.max(forward.peakQueuePackets, reverse.peakQueuePackets)}`,
        `${forward.queueDrops + reverse.queueDrops}`,
        `${forward.packetsLost + reverse.packetsLost}`,
      ]),
    ],
    2,
  )
}
