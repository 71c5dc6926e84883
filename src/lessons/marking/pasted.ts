import { tried } from '../../scenario/error.ts'
import { unseal } from '../../scenario/link/envelope.ts'
import { findLinks } from './find-links.ts'

/** A link that runs to the end of its line: the length that it states, and what it has of that. */
const OPEN_LINK = /cmt\d+\.(\d+)\.([\w.-]*)$/
/** The full stop and the checksum. */
const TAIL_CHARACTERS = 9
/** Where an address begins, with or without its scheme, or else a link without one. */
const ADDRESS = /(?:https?|file)(?::|%3A)|(?<!\S)[\w.-]+\/\S*#cmt\d|#?cmt\d+\.\d+\./i

/** Without the quote marks and the soft break that mail puts around a wrapped line. */
const unwrapped = (line: string): string => line.trimEnd().replace(/^[\s>]+|=$/g, '')

/**
 * Joins each link that mail has wrapped, if its checksum then holds. The lines that it took are emptied, so that
 * the others keep their numbers.
 */
export function joinWrappedLinks(text: string): string {
  const lines = text.split(/\r\n?|\n/)
  for (let first = 0; first < lines.length; first++) {
    let joined = lines[first].trimEnd().replace(/=$/, '')
    const open = OPEN_LINK.exec(joined)
    if (!open) continue
    let missing = Number(open[1]) + TAIL_CHARACTERS - open[2].length
    let end = first + 1
    for (; missing > 0 && end < lines.length; end++) {
      const piece = unwrapped(lines[end])
      if (!/^[\w.-]*$/.test(piece.slice(0, missing))) break
      joined += piece
      missing -= piece.length
    }
    if (missing > 0 || end === first + 1) continue
    if (typeof tried(() => unseal(`#${joined.slice(open.index)}`)) !== 'string') continue
    lines.fill('', first, end)
    lines[first] = joined
  }
  return lines.join('\n')
}

function nameAndLink([first, second = '']: string[]): string[] {
  if (second !== '') return [first, second]
  const at = first.search(ADDRESS)
  return at < 0 ? [first, ''] : [first.slice(0, at).replace(/[\s:,;|<(=–—-]+$/, ''), first.slice(at)]
}

/** Rows such as "Bob: LINK" as a name and a link each. Undefined if they are more than that, or none has a name. */
export function asNamesAndLinks(rows: string[][]): string[][] | undefined {
  const isPlain = (cells: string[]): boolean =>
    !cells.slice(2).some(Boolean) && !/<\/?[a-z]+[\s>]/i.test(cells[0])
  if (!rows.every(isPlain)) return undefined
  const pairs = rows.map(nameAndLink)
  const hasLink = (cell: string): boolean => findLinks(cell).length > 0
  const isList = pairs.some(([name, link]) => name && hasLink(link)) && !pairs.some(([name]) => hasLink(name))
  return isList ? pairs : undefined
}
