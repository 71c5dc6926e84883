import { seriesCovering, valueAt } from '../../../run/series.ts'
import { formatMbps, formatSize } from '../../../text/numbers.ts'
import { PATH_STATE_WORDS, RATE_STATE_WORDS } from '../../kit/words.ts'
import { flowOf, type Followed, pathNamesOf } from '../../store/followed.ts'

/** What only some flows have: the rates of a receiver-driven scheme, and a send buffer with a limit. */
export interface OtherGauges {
  rates: { pathIndex: number; name: string; words: string; trouble?: string }[]
  sendBuffer?: { usedBytes: number; bytes: number; words: string }
}

export function hasOtherGauges(followed: Followed): boolean {
  const { rates, sendBuffer } = otherGaugesAt(followed, 0)
  return rates.length > 0 || sendBuffer !== undefined
}

export function otherGaugesAt(followed: Followed, seconds: number): OtherGauges {
  const series = seriesCovering(followed.run, seconds).flows[followed.flowIndex]
  const rates = series.paths.flatMap(({ advertisedRateMbps, rateState, state }, pathIndex) => {
    if (rateState.values.length === 0) return []
    const rateMbps = valueAt(advertisedRateMbps, seconds)
    const pathState = valueAt(state, seconds)
    const rate = rateMbps > 0 ? `may send ${formatMbps(rateMbps)}` : 'has no rate yet'
    return {
      pathIndex,
      name: pathNamesOf(followed)[pathIndex],
      words: `${rate} · ${RATE_STATE_WORDS[valueAt(rateState, seconds)]}`,
      trouble: pathState > 0 ? PATH_STATE_WORDS[pathState] : undefined,
    }
  })
  const bytes = flowOf(followed).sendBufferBytes
  if (bytes === undefined) return { rates }
  const usedBytes = valueAt(series.sendBufferBytes, seconds)
  return {
    rates,
    sendBuffer: { usedBytes, bytes, words: `${formatSize(usedBytes)} of ${formatSize(bytes)}` },
  }
}
