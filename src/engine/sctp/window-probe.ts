import { Timer } from '../core/timer.ts'
import type { Waker } from './roles.ts'
import { DecisionKind, NO_TSN, ResendCause } from '../../run/codes.ts'
import { ChunkState, type SentChunk } from './chunk-list.ts'
import type { Path } from './path.ts'
import type { SenderState } from './sender-state.ts'

/** One chunk sent into a closed window, so that a lost window update cannot stall the transfer (RFC 9260 §6.1). */
export class WindowProbe {
  private readonly timer: Timer<WindowProbe>
  private waitIsOver = false
  private tsn = NO_TSN
  /** A SACK has shown the window still closed since the probe last left. */
  private refused = false

  constructor(
    private readonly state: SenderState,
    private readonly sender: Waker,
  ) {
    this.timer = new Timer<WindowProbe>(state.world.queue, this, (probe) => probe.endWait())
  }

  get isDue(): boolean {
    return !this.state.outstanding.hasUnacked && (this.waitIsOver || this.state.rules.probesAtOnce)
  }

  /** Call when sending is done for the moment: starts or stops the wait for the first probe. */
  watch(blockedPath: Path | null): void {
    if (blockedPath === null || this.state.outstanding.hasUnacked) this.stop()
    else if (!this.timer.running) this.timer.setAfter(blockedPath.rto.rtoNs)
  }

  stop(): void {
    this.timer.stop()
    this.waitIsOver = false
  }

  onSent({ tsn }: SentChunk, path: Path): void {
    this.tsn = tsn
    this.refused = false
    this.state.decide(DecisionKind.WindowProbe, path, tsn)
  }

  /** A refused probe goes again as soon as there is room, rather than after its backed-off timeout. */
  onSack(): void {
    if (this.tsn === NO_TSN) return
    const { outstanding, advertisedWindowBytes } = this.state
    const chunk = outstanding.at(this.tsn)
    if (this.tsn <= outstanding.cumulativeTsn || chunk.state === ChunkState.Acked) this.tsn = NO_TSN
    else if (advertisedWindowBytes < chunk.windowBytes) this.refused = true
    else {
      outstanding.mark(chunk, ResendCause.Refused, 0, chunk.path)
      this.tsn = NO_TSN
    }
  }

  /** Whether a timeout only means that the receiver, which still answers, has no room. If so, probes again. */
  excusesTimeout(path: Path): boolean {
    const { outstanding } = this.state
    if (this.tsn === NO_TSN || !this.refused || outstanding.at(this.tsn).path !== path) return false
    this.refused = false
    outstanding.mark(outstanding.at(this.tsn), ResendCause.Refused, 0, path)
    return true
  }

  private endWait(): void {
    this.waitIsOver = true
    this.sender.wake()
  }
}
