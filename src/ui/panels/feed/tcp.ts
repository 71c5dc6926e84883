import { DecisionKind } from '../../../run/codes.ts'
import { TCP_PAYLOAD_BYTES } from '../../../run/sizes.ts'
import type { Run } from '../../../run/types.ts'
import { tcpName } from '../../../scenario/names.ts'
import type { TcpFlow } from '../../../scenario/types.ts'
import { counted, formatMs, formatSize } from '../../../text/numbers.ts'
import type { Explanation } from './decisions.ts'

/** "About", as the windows are told in whole packets. */
const CUTS: Record<TcpFlow['congestionControl'], string> = {
  reno: 'Reno keeps about half of what it has in flight',
  cubic: 'CUBIC keeps about 70% of what it has in flight',
}
const LEAST_CUT_BYTES = 2 * TCP_PAYLOAD_BYTES

/** A TCP flow records two kinds of decision: a cut for a loss, and a timeout. */
export function explainTcp({ scenario, detail: { decisions } }: Run, row: number): Explanation {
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
