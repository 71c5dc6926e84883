import { formatGoodput, formatMs } from '../../text/numbers.ts'
import type { Advice } from './advise.ts'
import type { Limit } from './limit.ts'

/** The delay of timed messages, or else the goodput, with the digits that the headline would show. */
export function figureOf({ goodputMbps, delayMs }: Pick<Advice, 'goodputMbps' | 'delayMs'>): string {
  return typeof delayMs === 'number' ? formatMs(delayMs) : `${formatGoodput(goodputMbps)} Mbps`
}

const LIMITS: Record<Limit['cause'], string> = {
  loss: 'The limit is random loss',
  rivals: 'The limit is the other flows',
  reader: 'The limit is the application, which stops or slows its reading',
  links: 'The limit is the links, which are nearly full',
  delay: 'The application sets the rate, and the links set the delay',
  'congestion-control': 'The limit is congestion control, which leaves the links idle while its window grows',
  idle: 'The links stand idle for much of the run, as they do after an outage or while a path is switched off',
  'nothing-arrives': 'Nothing gets through this network',
}

export function describeLimit({ cause, without }: Limit, isTimed: boolean): string {
  const figure = without && figureOf({ ...without, delayMs: isTimed ? without.delayMs : undefined })
  const proof = figure ? ` (${figure} without ${cause === 'rivals' ? 'them' : 'that'})` : ''
  return `None of the usual changes helps much. ${LIMITS[cause]}${proof}.`
}
