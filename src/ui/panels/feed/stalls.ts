import type { Stall } from '../../../run/queries/idle.ts'
import { type Blockage, blockageAt } from '../../../run/queries/window.ts'
import { formatMs } from '../../../text/numbers.ts'
import { type Followed, pathNamesOf } from '../../store/followed.ts'
import type { Explanation } from './decisions.ts'

/** In the past tense and without counts, as the buffer has moved on by the time that this is read. */
function describeCause(followed: Followed, blockage: Blockage): string {
  if ('tsn' in blockage) {
    const { cause, tsn, whereabouts } = blockage
    const sent = 'path' in whereabouts ? `, sent on ${pathNamesOf(followed)[whereabouts.path]}` : ''
    return `${cause === 'hole' ? 'Data was waiting for' : 'The oldest chunk to come was'} TSN ${tsn}${sent}.`
  }
  return {
    reader: 'Data was waiting for the application.',
    small: 'The buffer is too small for a round trip.',
    message: 'The buffer is too small for a message and a round trip.',
    share: 'The path had used its share of the buffer.',
    news: 'The sender had not yet heard of the room that was free.',
  }[blockage.cause]
}

/** The feed asks again whenever it gains a line, and each answer takes a look at the whole window. */
const blockages = new WeakMap<Stall, Blockage | null>()

/** The start or the end of a time in which the receive window leaves a path idle. */
export function explainStall(followed: Followed, stall: Stall, seconds: number): Explanation {
  const path = pathNamesOf(followed)[stall.path]
  if (seconds === stall.toSeconds) {
    const idle = formatMs(1000 * stall.idleSeconds)
    return [`${path} is no longer blocked`, `The receive window left it idle for ${idle}.`]
  }
  if (!blockages.has(stall)) blockages.set(stall, blockageAt(followed.run, followed.flowIndex, seconds))
  const blockage = blockages.get(stall)
  const cause = blockage ? ` ${describeCause(followed, blockage)}` : ''
  return [`${path} is blocked`, `The receive window left it idle.${cause}`]
}
