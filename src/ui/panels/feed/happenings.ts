import { Chunk, DecisionKind, Discard, Fate } from '../../../run/codes.ts'
import { bufferLevelsAt } from '../../../run/queries/buffer.ts'
import type { Happening } from '../../../run/queries/happenings.ts'
import { linkOf } from '../../../run/queries/on-links.ts'
import { settingsOf } from '../../../run/queries/per-flow.ts'
import { idleSharesIn, type Phase } from '../../../run/queries/phases.ts'
import { evictorOf } from '../../../run/queries/rejections.ts'
import { valueAt } from '../../../run/series.ts'
import { TCP_PAYLOAD_BYTES } from '../../../run/sizes.ts'
import type { Run } from '../../../run/types.ts'
import { linkName, tcpName } from '../../../scenario/names.ts'
import { CHUNK_NAMES, type RedQueue, type TcpFlow } from '../../../scenario/types.ts'
import { counted, formatMs, formatNumber, formatSize } from '../../../text/numbers.ts'
import { chunkLabel } from '../../kit/words.ts'
import { type Followed, pathNameOfHop, pathNamesOf } from '../../store/followed.ts'
import { costOf } from '../picture/sentence.ts'
import { explainDecision, type Explanation } from './decisions.ts'
import { describeEvent } from './events.ts'

/** "About", as the windows are told in whole packets. */
const CUTS: Record<TcpFlow['congestionControl'], string> = {
  reno: 'Reno keeps about half of what it has in flight',
  cubic: 'CUBIC keeps about 70% of what it has in flight',
}
const LEAST_CUT_BYTES = 2 * TCP_PAYLOAD_BYTES

/** A TCP flow records two kinds of decision: a cut for a loss, and a timeout. */
function explainTcp({ scenario, detail: { decisions } }: Run, row: number): Explanation {
  const flow = scenario.flows[decisions.flow[row]] as TcpFlow
  const [segment, before, c] = [decisions.tsn[row], decisions.b[row], decisions.c[row]]
  if (decisions.kind[row] === DecisionKind.Timeout)
    return [
      `${tcpName(flow)} timed out`,
      `Segment ${segment} had no ack within the RTO of ${formatMs(decisions.a[row])}, so it takes ${counted(c, 'segment')} for lost. It starts again in slow start, with a cwnd of one packet.`,
    ]
  const floor = c === LEAST_CUT_BYTES ? ', but at least two packets' : ''
  return [
    `${tcpName(flow)} ${c < before ? 'cuts its window' : 'reacts to a loss'}`,
    `Three later segments have arrived before segment ${segment}, so it takes that for lost and resends it. ${CUTS[flow.congestionControl]}${floor}: its cwnd goes from ${formatSize(before)} to ${formatSize(c)}.`,
  ]
}

export function packetName({ scenario, detail: { hops } }: Run, row: number): string {
  const chunk = CHUNK_NAMES[hops.chunk[row]]
  if (chunk === 'TCP_DATA')
    return `Segment ${hops.tsn[row]} of ${tcpName(scenario.flows[hops.flow[row]] as TcpFlow)}`
  return chunk === 'DATA' ? `TSN ${hops.tsn[row]}` : chunkLabel(chunk)
}

function earlyDrop(
  { detail: { hops, series } }: Run,
  row: number,
  link: string,
  { minPackets }: RedQueue,
): string {
  const average = valueAt(series.averageQueuePackets[hops.channel[row]], hops.arriveSeconds[row])
  return `RED on ${link} dropped it early, to slow its sender down: the average queue is ${formatNumber(average, 3)} packets, and drops begin at ${minPackets}.`
}

export function explainDrop(run: Run, row: number): Explanation {
  const { hops } = run.detail
  const { id, queuePackets, queue } = linkOf(run.scenario, hops.channel[row])
  const link = linkName(run.scenario, id)
  const reasons: Record<number, string> = {
    [Fate.QueueFull]: `The queue of ${link} was full, with ${counted(queuePackets, 'packet')}.`,
    [Fate.DroppedEarly]: queue ? earlyDrop(run, row, link, queue) : '',
    [Fate.Lost]: `The loss model of ${link} picked it.`,
    [Fate.LinkDown]: `${link} is cut.`,
    [Fate.DroppedByUser]: `An event dropped it on ${link}.`,
  }
  return [
    `${hops.chunk[row] === Chunk.DATA ? `Packet ${hops.tsn[row]}` : packetName(run, row)} lost on ${pathNameOfHop(run, row)}`,
    `${reasons[hops.fate[row]]} Neither end knows yet.`,
  ]
}

function explainDiscard({ run, flowIndex }: Followed, row: number): Explanation {
  const { tsn, path, seconds, a } = run.detail.events
  const [chunk, by] = [`Packet ${tsn[row]}`, pathNamesOf({ run, flowIndex })[path[row]]]
  if (a[row] === Discard.Evicted) {
    return [
      `${chunk} evicted from the receive buffer`,
      `The buffer had no room when packet ${evictorOf(run, row)} arrived, so the receiver discarded the highest packet that was waiting. Another copy is needed, even if this one has been acknowledged.`,
    ]
  }
  const { heldBytes, partialBytes, unreadBytes, freeBytes } = bufferLevelsAt(run, flowIndex, seconds[row])
  const contents = [
    unreadBytes > 0 && `${formatSize(unreadBytes)} waits for the application`,
    heldBytes > 0 && `${formatSize(heldBytes)} waits for an earlier packet`,
    partialBytes > 0 && `${formatSize(partialBytes)} waits for the rest of its message`,
    freeBytes >= settingsOf(run, flowIndex).chunkBytes &&
      'under NR-SACK the free room is kept for the missing packets',
  ].filter(Boolean)
  return [
    `${chunk} refused by the receiver`,
    `It arrived by ${by}, but the buffer had no room for it: ${contents.join(', and ')}. Another copy is needed.`,
  ]
}

function explainBlocking(followed: Followed, phase: Phase): Explanation {
  const cost = costOf(
    followed,
    phase,
    idleSharesIn(followed.run, followed.flowIndex, 'windowIdleSeconds', phase),
  )
  const [from, to] = [phase.fromSeconds, phase.toSeconds].map((seconds) => formatNumber(seconds, 3))
  return [
    'The closed receive window leaves a link unused',
    `This began at ${from} s and lasts until ${to} s. Meanwhile ${cost}.`,
  ]
}

function explainLog({ run, flowIndex }: Followed, row: number): Explanation {
  const { logs = [], isLogFull } = run.schedulerOutput?.[flowIndex] ?? {}
  const isLast = isLogFull && row === logs.length - 1
  return [
    logs[row].text,
    isLast ? `The log is full after ${counted(logs.length, 'line')}, so later ones are left out.` : '',
  ]
}

export function explain(followed: Followed, { topic, row, blocked }: Happening): Explanation {
  const { run } = followed
  if (blocked) return explainBlocking(followed, blocked)
  if (topic === 'event')
    return [describeEvent(run.scenario, run.scenario.events[row]), 'This is one of the scenario’s events.']
  if (topic === 'log') return explainLog(followed, row)
  if (topic === 'tcp') return explainTcp(run, row)
  if (topic === 'discard') return explainDiscard(followed, row)
  return topic === 'drop' ? explainDrop(run, row) : explainDecision(followed, row)
}

/** The chunk that a happening is about, or 0. */
export function tsnOf(
  { detail: { hops, decisions, events } }: Run,
  { topic, row, blocked }: Happening,
): number {
  if (topic === 'event' || topic === 'tcp' || topic === 'log' || blocked) return 0
  if (topic === 'discard') return events.tsn[row]
  return topic !== 'drop' ? decisions.tsn[row] : CHUNK_NAMES[hops.chunk[row]] === 'DATA' ? hops.tsn[row] : 0
}
