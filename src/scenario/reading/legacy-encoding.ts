/** Signs, in text that was read as Windows-1252, that it is something else. Western text has a few accents among plain letters. */
const NOT_WESTERN = [
  // Bytes that Windows-1252 does not use.
  /[\u0080-\u009f]/,
  // Cyrillic, Greek, Chinese or Korean has little but high bytes. Finnish and Estonian double their vowels.
  /[¡-ÿ]{5}|(?![¡-ÿ]{0,2}(?:ää|öö|üü|õõ))[¡-ÿ]{4}/,
  // The second byte of a Chinese character may be any letter, or a backslash.
  /[¤¦¨¬¯¸][¡-ÿ]|[¡-ÿ][¤¦¨¬¯¸]|[¡-ÿ]\\[¡-ÿ]|[¡-¿][¡-ÿ][¤-¨¬¯³¸¹¼-¾][@-~]/,
  // Polish and Slovak letters become signs within a word.
  /[a-z][¹¿£¥¼¾][a-z]|³[¹óê]|[aeiouy]³[aeiouy]/,
]

/** The same for Shift-JIS, whose first bytes are punctuation in Windows-1252. */
const JAPANESE = [
  // Katakana, and unused bytes.
  /[ƒ\u0080-\u009f]/,
  // Two characters in a row, unless they read like “I’m.
  /(?![‘’“”–—A-Za-z]{4})(?:[‚„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜][^\0-?]){2}/,
  // A second byte that is a backslash, and does not start an escape within a string.
  /[‰Š‹ŒŽ‘’“”•–—˜]\\(?!["\\/bfnrtu])|[‰Š‹ŒŽ•˜]\\"/,
]

/** Any bytes are valid Windows-1252. This says what they more likely are, if anything, in words for a message. */
export function likelyOtherEncoding(bytes: Uint8Array, asWindows1252: string): string | undefined {
  const shows = (sign: RegExp): boolean => sign.test(asWindows1252)
  if (JAPANESE.some(shows) && isValid(bytes, 'shift_jis')) return 'Shift-JIS or a similar legacy encoding'
  return NOT_WESTERN.some(shows) ? 'a legacy encoding such as GBK, EUC-KR or Windows-1251' : undefined
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes)
    return true
  } catch {
    return false
  }
}
