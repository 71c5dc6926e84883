import type { Stall } from '../../../run/queries/idle.ts'
import { blockageAt, windowRowAt } from '../../../run/queries/window.ts'
import { formatMs } from '../../kit/format.ts'
import { type Followed, pathNamesOf } from '../../store/followed.ts'
import { describeBlockage } from '../buffer/status.ts'
import type { Explanation } from './decisions.ts'

/** The start or the end of a time in which the receive window leaves a path idle. */
export function explainStall(followed: Followed, stall: Stall, seconds: number): Explanation {
  const { run, flowIndex } = followed
  const path = pathNamesOf(followed)[stall.path]
  if (seconds === stall.toSeconds)
    return [
      `${path} is no longer blocked`,
      `The receive window left it idle for ${formatMs(1000 * stall.idleSeconds)}.`,
    ]
  const [blockage, row] = [blockageAt(run, flowIndex, seconds), windowRowAt(run, flowIndex, seconds)]
  return [
    `${path} is blocked`,
    `The receive window leaves it idle. ${blockage && row ? describeBlockage(followed, blockage, row) : ''}`,
  ]
}
