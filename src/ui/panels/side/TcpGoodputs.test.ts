import { expect, test } from 'vitest'
import { over } from '../../../engine/testing/runs.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { tcpFlow } from '../../../scenario/presets/parallel-paths.ts'
import { describeHeld } from './TcpGoodputs.tsx'

const heldAt = (durationSeconds) =>
  describeHeld({
    run: recordRun({ ...over([[0.2, 45]], {}, { durationSeconds }), flows: [tcpFlow()] }),
    flowIndex: 0,
  })

test('a TCP flow that ends behind a hole says where the rest of its throughput is', () => {
  // The queue takes 3 s to drain, so a loss is still unrepaired long after slow start has overrun it.
  expect(heldAt(2)).toBeNull()
  expect(heldAt(9)).toMatch(/KiB has arrived, but still waits for a lost segment/)
})
