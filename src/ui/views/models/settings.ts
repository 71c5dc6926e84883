import * as z from 'zod/mini'
import { VARIED_INPUTS } from '../../../experiments/models/curves.ts'
import { LOSS_MODELS } from '../../../models/path.ts'
import { MODEL_NAMES } from '../../../models/window-limits.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { type NumberRange, PARAMETERS } from '../../../scenario/parameters.ts'

const within = ({ min, max }: NumberRange): z.ZodMiniNumber<number> =>
  z.number().check(z.gte(min), z.lte(max))

export const INPUT_PARAMETERS = {
  bandwidthMbps: PARAMETERS.link.bandwidthMbps,
  // A path may add up the delays of many links.
  delayMs: { ...PARAMETERS.link.delayMs, max: PARAMETERS.link.delayMs.max * LIMITS.nodes },
  lossRate: { ...PARAMETERS.loss.rate, slider: { min: 0.00001, max: 0.1, scale: 'log' } },
  bufferBytes: PARAMETERS.flow.receiveBufferBytes,
} as const

export const STEP_PARAMETER = {
  type: 'number',
  quantity: 'packets',
  integer: true,
  min: 1,
  max: 1000,
  label: 'Heuristic’s step',
  help: 'The paper’s heuristic tries only multiples of this. At 1 it finds the optimum.',
} as const

const PATH = z.object({
  bandwidthMbps: within(INPUT_PARAMETERS.bandwidthMbps),
  delayMs: within(INPUT_PARAMETERS.delayMs),
  lossRate: within(INPUT_PARAMETERS.lossRate),
})

export const MODELS_SETTINGS = z.object({
  /** Absent while they are the scenario's own. */
  inputs: z.optional(
    z.object({
      paths: z.array(PATH).check(z.minLength(1), z.maxLength(LIMITS.pathsPerFlow)),
      bufferBytes: within(INPUT_PARAMETERS.bufferBytes),
    }),
  ),
  /** Whether a scenario without random loss is given some, as the models have little to say without it. */
  addsLoss: z.optional(z.boolean()),
  pathIndex: z.optional(z.int().check(z.gte(0))),
  varied: z._default(z.enum(VARIED_INPUTS), 'lossRate'),
  lossModel: z._default(z.enum(LOSS_MODELS), 'independent'),
  splitModel: z._default(z.enum(MODEL_NAMES), 'markov'),
  stepPackets: z._default(z.int().check(z.gte(STEP_PARAMETER.min), z.lte(STEP_PARAMETER.max)), 1),
})
