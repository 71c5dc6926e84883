import { Chunk } from '../../run/codes.ts'

const SECOND = 1e9

/** Watches one TCP flow from outside, and throws at the first moment at which it breaks a rule. */
export class TcpWatch {
  arrived = new Set()

  constructor({ sender, receiver }, flow, queue) {
    Object.assign(this, { sender, receiver, flow, queue })
  }

  fail(rule) {
    throw new Error(`${rule} (flow ${this.flow.id}, at ${this.queue.nowNs / SECOND} s)`)
  }

  onSend(packet) {
    const { type, sequence, attempt } = packet
    if (type === Chunk.TCP_ACK) return this.checkAck(packet)
    const { board, cwnd } = this.sender
    if (board.acked.has(sequence)) this.fail(`Segment ${sequence} left again, though it is acked`)
    if (attempt > 0) return
    if (board.pipe > cwnd) this.fail(`Segment ${sequence} left beyond the window`)
    if (this.queue.nowNs > this.flow.stopSeconds * SECOND)
      this.fail(`Segment ${sequence} left after the stop`)
  }

  onReceive({ type, sequence }) {
    if (type === Chunk.TCP_DATA) this.arrived.add(sequence)
  }

  /** Each block, and the cumulative ack, ends exactly where the arrivals do. */
  checkAck({ sequence, sackBlocks, sackEdges }) {
    const has = (segment) => segment === 0 || this.arrived.has(segment)
    if (!has(sequence) || has(sequence + 1)) this.fail(`The ack of ${sequence} is wrong`)
    for (let block = 0; block < sackBlocks; block++) {
      const [first, last] = sackEdges.slice(2 * block)
      if (!has(first) || !has(last) || has(first - 1) || has(last + 1))
        this.fail(`The block from ${first} to ${last} is wrong`)
    }
  }

  /** Between any two events. */
  check() {
    const { board, timer, cwnd } = this.sender
    if (board.unacked > 0 !== timer.running) this.fail('The timer does not run just while data is unacked')
    if (!(cwnd >= 1 && board.pipe >= 0)) this.fail(`The window is ${cwnd}, and the pipe ${board.pipe}`)
    if (board.unacked === 0 && board.pipe !== 0) this.fail('All is acked, but the pipe is not empty')
    if (board.acked.cumulative > this.receiver.received.cumulative)
      this.fail('More is acked than has arrived')
  }
}
