/**
 * Measures, cuts and wraps text. Widths come from a table and not from a canvas, so that a layout is the same on
 * screen, in a saved picture and in Node, and does not shift when the font arrives.
 */

export interface Font {
  px: number
  bold?: boolean
}

/** The distance between two lines of running text, as a multiple of the type size. */
export const LINE_EMS = 1.25

const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)).join('')
const LISTED = `${ASCII}·’‘“”…–—−±×µ°↑↓`

/** The widths of `LISTED` in Inter, in hundredths of an em, rounded up. e2e/text.spec.ts compares them with the font. */
const REGULAR = [
  29, 29, 47, 64, 65, 99, 65, 30, 37, 37, 51, 67, 29, 46, 29, 37, 64, 41, 61, 62, 65, 60, 63, 57, 62, 63, 29,
  31, 67, 67, 67, 52, 97, 69, 66, 74, 73, 61, 60, 75, 75, 27, 58, 68, 57, 91, 76, 77, 64, 77, 65, 65, 65, 75,
  69, 99, 69, 68, 63, 37, 37, 37, 48, 46, 33, 57, 62, 58, 62, 59, 38, 62, 60, 25, 25, 55, 25, 88, 60, 60, 62,
  62, 38, 53, 33, 60, 57, 82, 55, 57, 56, 43, 34, 43, 67, 29, 27, 27, 45, 45, 87, 50, 100, 67, 67, 67, 59, 46,
  84, 84,
]
const BOLD = [
  26, 33, 53, 65, 66, 101, 67, 33, 38, 38, 54, 68, 32, 47, 32, 38, 66, 43, 63, 64, 67, 62, 64, 58, 65, 64, 32,
  33, 68, 68, 68, 55, 100, 73, 66, 74, 73, 61, 59, 75, 75, 28, 58, 71, 57, 93, 76, 77, 65, 78, 66, 66, 67, 74,
  73, 103, 72, 72, 66, 38, 38, 38, 49, 47, 36, 58, 63, 59, 63, 60, 39, 63, 62, 27, 27, 57, 27, 91, 62, 61, 63,
  63, 40, 55, 36, 62, 59, 84, 57, 59, 57, 46, 36, 46, 68, 32, 30, 30, 51, 51, 96, 50, 100, 68, 68, 68, 62, 46,
  89, 89,
]

/** Other characters are given ample room, since they may be set in any font. */
const ALPHABET_WIDTH = 90
const SYMBOL_WIDTH = 105
const EMOJI_WIDTH = 130

function characterWidth(character: string, widths: number[]): number {
  const code = character.charCodeAt(0)
  if (code >= 32 && code < 127) return widths[code - 32]
  if (/[\p{Mn}\p{Cf}]/u.test(character)) return 0
  // A letter with an accent is as wide as the bare letter, and a no-break space as a space.
  const index = LISTED.indexOf(character === '\u00a0' ? ' ' : character.normalize('NFD')[0])
  if (index >= 0) return widths[index]
  if (/\p{Extended_Pictographic}/u.test(character)) return EMOJI_WIDTH
  return /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u.test(character) ? ALPHABET_WIDTH : SYMBOL_WIDTH
}

/** The width of one line in pixels. */
export function textWidth(text: string, { px, bold }: Font): number {
  const widths = bold ? BOLD : REGULAR
  let hundredths = 0
  for (const character of text) hundredths += characterWidth(character, widths)
  return (hundredths * px) / 100
}

/** The text itself if it has at most so many characters, or else its beginning and "…". */
export function cutToLength(text: string, characters: number): string {
  if (text.length <= characters) return text
  // The cut may fall between the two halves of a character.
  return `${text.slice(0, characters).replace(/\p{Cs}$/u, '')}…`
}

/** How much of the text fits, counted as `slice` counts. */
function lengthThatFits(text: string, widthPx: number, font: Font): number {
  let [length, usedPx] = [0, 0]
  for (const character of text) {
    usedPx += textWidth(character, font)
    if (usedPx > widthPx) break
    length += character.length
  }
  return length
}

/** The text itself if it fits, or else as much of it as fits together with "…". Empty if not one character does. */
export function cutToWidth(text: string, widthPx: number, font: Font): string {
  if (textWidth(text, font) <= widthPx) return text
  const beginning = text.slice(0, lengthThatFits(text, widthPx - textWidth('…', font), font)).trimEnd()
  return beginning === '' ? '' : `${beginning}…`
}

/** Of several wordings, the first that fits whole. */
export function firstThatFits(wordings: string[], widthPx: number, font: Font): string | undefined {
  return wordings.find((text) => textWidth(text, font) <= widthPx)
}

/** A stretch of text in one style. It may carry anything else, such as a colour. */
export interface Phrase {
  text: string
  bold?: boolean
}

export interface PlaceInParagraph {
  leftPx: number
  /** The first line is 0. */
  line: number
}

/**
 * Sets phrases one after another and breaks them into lines, between words where it can. Spaces are kept as given, so
 * a phrase brings the space that parts it from the next. A phrase that spans lines comes back once for each.
 */
export function wrapPhrases<P extends Phrase>(
  phrases: P[],
  widthPx: number,
  px: number,
): (P & PlaceInParagraph)[] {
  const pieces: (P & PlaceInParagraph)[] = []
  let [leftPx, line] = [0, 0]
  for (const phrase of phrases) {
    const font = { px, bold: phrase.bold }
    let piece: (P & PlaceInParagraph) | undefined
    for (let rest = phrase.text; rest !== '';) {
      let word = /^[^ ]* */.exec(rest)?.[0] ?? rest
      const wordPx = textWidth(word.trimEnd(), font)
      if (leftPx > 0 && wordPx > 0 && leftPx + wordPx > widthPx)
        [leftPx, line, piece] = [0, line + 1, undefined]
      if (wordPx > widthPx) word = word.slice(0, lengthThatFits(word, widthPx, font)) || [...word][0]
      if (piece) piece.text += word
      else pieces.push((piece = { ...phrase, text: word, leftPx, line }))
      leftPx += textWidth(word, font)
      rest = rest.slice(word.length)
    }
  }
  return pieces.map((piece) => ({ ...piece, text: piece.text.trimEnd() }))
}

/** The lines of a text in one style. */
export function wrap(text: string, widthPx: number, { px, bold }: Font): string[] {
  return wrapPhrases([{ text, bold }], widthPx, px).map((piece) => piece.text)
}
