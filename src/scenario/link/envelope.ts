import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'
import { shorten } from '../quote.ts'
import { tooLarge } from '../reading/decode.ts'
import { MOST_ENCODINGS, unwrapOnce } from './mail-guards.ts'

const LINK_VERSION = 1
const CHECKSUM_DIGITS = 8
/** Room for the largest scenario, even if it does not compress and has been wrapped. */
const MOST_LINK_CHARACTERS = 2 * LIMITS.textBytes

/** At the start of the fragment or of one of its parameters. */
const MARK = /(?:^[<(["']*|[#&])cmt(\d+)/
/** What mail and chat put into a long line: breaks, quote marks, escapes and invisible hyphens. */
const WRAPPING = /[\s>=\\\u00ad\u200b]/g

/**
 * `cmt1.LENGTH.DATA.CHECKSUM`. The length tells a cut link from a damaged one and ends it whatever follows;
 * the checksum comes last, so that the link never ends in a character that chat takes for punctuation.
 */
export function seal(data: string): string {
  return `cmt${LINK_VERSION}.${data.length}.${data}.${checksum(data)}`
}

/** Whether an address or fragment is meant as a share link, however damaged. */
export function hasScenario(address: string): boolean {
  const fragment = fragmentOf(address.slice(0, MOST_LINK_CHARACTERS))
  return MARK.test(fragment) || /^cm?t?$/.test(fragment)
}

/** The data of a link that has arrived whole. */
export function unseal(address: string): string {
  if (address.length > MOST_LINK_CHARACTERS) throw tooLarge()
  const fragment = fragmentOf(address)
  const mark = MARK.exec(fragment)
  if (!mark) {
    throw new ScenarioError(
      'This link holds no scenario, so it may have been cut short. A whole link goes on after "#cmt".',
    )
  }
  if (Number(mark[1]) > LINK_VERSION) {
    throw new ScenarioError(
      `This link is from a newer version of CMT Lab (link format ${shorten(mark[1])}). Reload the page, or update, to open it.`,
    )
  }
  const body = fragment.slice(mark.index + mark[0].length)
  const [, length = '', data = '', digits = ''] = /^\.(\d+)\.([\w-]*)(?:\.([\da-f]*))?/.exec(body) ?? []
  if (data.length < Number(length) || digits.length < CHECKSUM_DIGITS) {
    throw new ScenarioError(
      'This link was cut short: a part of it is missing. Copy all of it, or ask for the scenario as a file.',
    )
  }
  if (data.length !== Number(length) || !digits.startsWith(checksum(data))) throw damaged()
  return data
}

export function damaged(): ScenarioError {
  return new ScenarioError(
    'This link was damaged on its way: some characters have changed. Ask for it again, or for the scenario as a file.',
  )
}

function fragmentOf(address: string): string {
  let text = address
  for (let round = 0; round < MOST_ENCODINGS; round++) text = unwrapOnce(text.replace(WRAPPING, ''))
  return text.slice(text.indexOf('#') + 1).replace(WRAPPING, '')
}

/** FNV-1a with 32 bits. */
export function checksum(data: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < data.length; index++)
    hash = Math.imul(hash ^ data.charCodeAt(index), 0x01000193)
  return (hash >>> 0).toString(16).padStart(CHECKSUM_DIGITS, '0')
}
