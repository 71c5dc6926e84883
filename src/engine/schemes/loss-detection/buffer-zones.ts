import type { SenderState } from '../../sctp/sender-state.ts'
import { DecisionKind, NO_TSN } from '../../../run/codes.ts'

const PIVOT_MARGIN = 0.001

/** The threshold for late chunks follows the zone that the free share of the buffer lies in (Khan 2017, algorithm 2). */
export class BufferZones {
  /** From the fullest buffer up. */
  index: number
  /** Of the buffer, by the latest SACK. */
  freeShare = 1
  readonly pivots: number[]
  private readonly occurrences: number[]

  constructor(private readonly state: SenderState) {
    this.pivots = [...state.options.zonePivots]
    this.occurrences = this.pivots.map(() => 0)
    this.index = this.pivots.length
  }

  get threshold(): number {
    return this.state.options.zoneThresholds[this.index]
  }

  onSack(): void {
    const { state, pivots } = this
    const free = (this.freeShare = state.advertisedWindowBytes / state.flow.receiveBufferBytes)
    const before = this.index
    for (this.index = 0; this.index < pivots.length && free >= pivots[this.index];) this.index++
    const { index } = this
    if (index !== before)
      state.decide(DecisionKind.ZoneChange, null, NO_TSN, index, before, free, this.threshold)

    if (index === 0) return this.putPivotsBack()
    if (index === pivots.length || ++this.occurrences[index] !== state.options.occurrenceThreshold) return
    this.occurrences[index] = 0
    this.movePivot(index, Math.max(pivots[index - 1], free - PIVOT_MARGIN), false)
  }

  private putPivotsBack(): void {
    for (let index = 1; index < this.pivots.length; index++) {
      this.movePivot(index, this.state.options.zonePivots[index], true)
    }
  }

  private movePivot(index: number, to: number, putBack: boolean): void {
    if (to === this.pivots[index]) return
    this.state.decide(DecisionKind.PivotMove, null, NO_TSN, index, this.pivots[index], to, Number(putBack))
    this.pivots[index] = to
  }
}
