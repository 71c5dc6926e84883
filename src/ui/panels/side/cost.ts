import { greatest } from 'd3'
import type { CapacityShares } from '../../../run/summary.ts'
import { NEGLIGIBLE_SHARE, TROUBLE_WORDS, type WindowVerdict } from '../../../run/window-verdict.ts'
import { formatPercent, formatSize } from '../../../text/numbers.ts'
import { LEAST_NAMED } from '../../kit/charts/CapacityBar.tsx'

const OWN_COSTS = [
  ['wasted', 'Duplicates and losses cost'],
  ['congestionWindow', 'Congestion control costs'],
] as const

/** What blocking cost a run. A greater cost comes first, so that the buffer is not blamed for it. */
export function describeCost(
  shares: CapacityShares,
  verdict: WindowVerdict | null,
  areOthersTcp = false,
): string {
  const othersTake = areOthersTcp ? 'TCP takes' : 'Other flows take'
  if (shares.receiveWindow < LEAST_NAMED) {
    const taken =
      shares.otherFlows < NEGLIGIBLE_SHARE ? '' : `${othersTake} ${formatPercent(shares.otherFlows)}. `
    return `${taken}The receive window costs little or nothing.`
  }
  const blocking = formatPercent(shares.receiveWindow)
  const cause = verdict ? `${TROUBLE_WORDS[verdict.cause]}.` : ''
  const buffer = verdict?.enoughBytes && `A ${formatSize(verdict.enoughBytes)} buffer should`
  const others = [...OWN_COSTS, ['otherFlows', othersTake] as const]
  const [name, words] = greatest(others, ([each]) => shares[each]) ?? others[0]
  if (shares[name] > Math.max(shares.receiveWindow, NEGLIGIBLE_SHARE)) {
    const costs = `${words} ${formatPercent(shares[name])}, blocking ${blocking}.`
    return `${costs} ${buffer ? `${buffer} end the blocking.` : cause}`.trim()
  }
  if (!verdict) return `There is some blocking, but it costs only ${blocking}.`
  return buffer ? `${cause} ${buffer} do.` : cause
}
