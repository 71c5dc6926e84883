import { onTestFinished, vi } from 'vitest'
import { SenderState } from '../sctp/sender-state.ts'
import { over } from './runs.ts'
import { PAYLOAD } from './script.ts'

/**
 * For the rest of the test, senders ignore the receive window. In the scenario given, the buffer holds three chunks
 * and TSN 1 is lost. So 2, 3 and 4 fill the buffer, 5 is refused, and the second copy of 1 evicts 4.
 */
export function overrun() {
  const spy = vi.spyOn(SenderState.prototype, 'peerWindowBytes', 'get').mockReturnValue(2 ** 30)
  onTestFinished(() => spy.mockRestore())
  return over(
    [[1, 20]],
    { scheme: 'sctp', receiveBufferBytes: 3 * PAYLOAD, transferBytes: 5 * PAYLOAD },
    { durationSeconds: 5, events: [{ atSeconds: 0, link: 'p1', drop: { chunk: 'DATA', tsn: 1 } }] },
  )
}
