import { MOST_ENCODINGS, unwrapOnce } from '../../scenario/link/mail-guards.ts'

/** After its "#", or alone, with the length that follows it. */
const LINK_START = /(?<=#)cmt\d|cmt\d+\.\d+\./gi
const TAG = /<\/?[a-z][^<>]*>/gi
const ENTITY = /&(?:amp;)*(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z]+));/gi
/** Any other entity can only stand beside a link, or be a break within one. */
const NAMED: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  num: '#',
  period: '.',
  lowbar: '_',
}
const LAST_CODE_POINT = 0x10ffff

function withoutEntities(text: string): string {
  return text.replace(ENTITY, (_, decimal?: string, hex?: string, name?: string) => {
    if (name) return Object.hasOwn(NAMED, name) ? NAMED[name] : ' '
    return String.fromCodePoint(Math.min(LAST_CODE_POINT, Number(decimal ?? `0x${hex}`)))
  })
}

/**
 * Each share link in a cell, whole or not, from its "cmt" up to the next. It may stand in a tag or be broken
 * by tags, as learning platforms keep what students type as HTML.
 */
export function findLinks(cell: string): string[] {
  const pieces = [...(cell.match(TAG) ?? []), cell.replace(TAG, '')].map(withoutEntities)
  return pieces.flatMap((piece) => {
    for (let round = 0; round < MOST_ENCODINGS; round++) piece = unwrapOnce(piece)
    const starts = [...piece.matchAll(LINK_START)].map(({ index }) => index)
    return starts.map((start, at) => piece.slice(start, starts[at + 1]))
  })
}

/** A cell for reading. One that holds a link loses its markup, and has the link as one word. */
export function wordsOf(cell: string): string {
  if (findLinks(cell).length === 0) return cell
  return withoutEntities(cell.replace(/<wbr\s*\/?>/gi, '').replace(TAG, ' '))
    .split(/\s+/)
    .map((word) => (findLinks(word).length > 0 ? '[link]' : word))
    .join(' ')
    .trim()
}
