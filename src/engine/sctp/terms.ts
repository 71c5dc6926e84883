import { MessageLayout } from '../../run/message-layout.ts'
import { DATA_HEADER_BYTES } from '../../run/sizes.ts'
import type { FlowOptions, SctpFlow } from '../../scenario/types.ts'
import type { World } from '../network/world.ts'
import type { Rules } from './profiles.ts'

/** What the two ends of an association agree on. */
export interface Terms {
  world: World
  flowIndex: number
  flow: SctpFlow
  options: FlowOptions
  rules: Rules
  layout: WindowLayout
}

/** The chunks of a flow, and the room that they take in the receive window. */
export class WindowLayout extends MessageLayout {
  /** What the window counts beside each chunk's payload. */
  readonly headerBytes: number
  /** What the largest chunk takes. */
  readonly fullWindowBytes: number

  constructor(flow: Pick<SctpFlow, 'messageBytes' | 'transferBytes' | 'receiveBufferBytes'>, rules: Rules) {
    super(flow)
    // A message that fits the buffer only without its headers could otherwise never be delivered.
    const headersFit = this.messageBytes + this.fragments * DATA_HEADER_BYTES <= flow.receiveBufferBytes
    this.headerBytes = rules.windowCountsHeaders && headersFit ? DATA_HEADER_BYTES : 0
    this.fullWindowBytes = this.fullPayloadBytes + this.headerBytes
  }

  windowBytesThrough(tsn: number): number {
    return this.bytesThrough(tsn) + tsn * this.headerBytes
  }
}
