// Mail guards and redirectors put a link inside one of their own. These rules read it back as text; nothing is fetched.

/** A link that passes through several of them is encoded by each. */
export const MOST_ENCODINGS = 4

const PERCENT_ENCODED = /%(?:[0-7][\da-f]|c2%a[0d]|e2%80%8b)/gi
/** Proofpoint's version 2 writes "-" for "%". */
const PROOFPOINT_2 = /-(?:25)*23cmt\d+\.\d+\.[\w.-]*/g
/** Its version 3 puts stars for some characters, and lists those behind the address in base 64. */
const PROOFPOINT_3 = /\/v3\/__((?:(?!\/v3\/__)\S)+?)__;([\w-]*)!/g
/** "http" in base 64, as Sophos writes an address. */
const BASE_64_ADDRESS = /aHR0c[\w+/-]+/g
const BASE_64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_'

function fromBase64(digits: string): string {
  const whole = digits.length % 4 === 1 ? digits.slice(0, -1) : digits
  return atob(whole.replaceAll('-', '+').replaceAll('_', '/'))
}

/** One star stands for a character, and two stars with a digit of base 64 for a run of two or more. */
function withoutStars(_: string, address: string, listed: string): string {
  const characters = [...fromBase64(listed)]
  const restored = address.replace(/\*(?:\*(.))?/g, (_, run?: string) =>
    characters.splice(0, run ? BASE_64_DIGITS.indexOf(run) + 2 : 1).join(''),
  )
  return `/${restored}&`
}

/** Takes off one layer of encoding. */
export function unwrapOnce(text: string): string {
  return text
    .replace(PROOFPOINT_2, (link) => link.replaceAll('-', '%'))
    .replace(PROOFPOINT_3, withoutStars)
    .replace(BASE_64_ADDRESS, (digits) =>
      /cmt\d+\.\d+\./.test(fromBase64(digits)) ? fromBase64(digits) : digits,
    )
    .replace(PERCENT_ENCODED, decodeURIComponent)
}
