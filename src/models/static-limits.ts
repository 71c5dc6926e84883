import { allocate } from './allocate.ts'
import { MARKOV_MAX_WINDOW_PACKETS } from './markov.ts'
import type { LossModel, ModelPath } from './path.ts'
import { largestUsefulLimit, throughputByLimit, type ModelName } from './window-limits.ts'

/** Up to this many packets are shared out one by one, and more in this many equal steps. */
const MOST_STEPS = 2048

/**
 * Window limits for static management, for any paths and buffer and within milliseconds: the exact optimum where
 * that is affordable, and otherwise a close one. Only exactly rounded arithmetic goes into the choice, so it is
 * the same in every JavaScript engine.
 */
export function staticWindowLimits(
  paths: ModelPath[],
  bufferPackets: number,
  preferred: { model?: ModelName; lossModel?: LossModel } = {},
): number[] {
  if (bufferPackets <= paths.length) return paths.map(() => 1)
  const ceilings = paths.map((path) => largestUsefulLimit(path, Math.floor(bufferPackets)))
  const model = Math.max(...ceilings) > MARKOV_MAX_WINDOW_PACKETS ? 'renewal' : (preferred.model ?? 'markov')
  const wanted = ceilings.reduce((sum, ceiling) => sum + ceiling, 0)
  const step = Math.ceil(Math.min(bufferPackets, wanted) / MOST_STEPS)
  // A path's last step may be a short one, so that a step can be larger than a slow path's whole window.
  const limitOf = (index: number, steps: number): number => Math.min(steps * step, ceilings[index])
  const gains = paths.map((path, index) => {
    const windowed = { ...path, lossModel: preferred.lossModel, maxWindowPackets: ceilings[index] }
    const throughputAt = throughputByLimit(model, windowed)
    const length = Math.ceil(ceilings[index] / step)
    return Array.from({ length }, (_, taken) => throughputAt(limitOf(index, taken + 1)))
  })
  return allocate(gains, Math.floor(bufferPackets / step)).map((steps, index) => limitOf(index, steps))
}
