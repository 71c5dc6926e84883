import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseDraft, parseLink } from '../engine/read-scenario.ts'
import { encodeLink, hasScenario } from './link.ts'
import { compress } from './link/compress.ts'
import { seal } from './link/envelope.ts'
import { SLOW_AND_FAST } from './presets/index.ts'
import { arbitraryScenario } from './testing/arbitrary-scenario.ts'
import { refusal } from './testing/samples.ts'
import { formatScenario } from './text.ts'

const contents = {
  scenario: SLOW_AND_FAST.scenario,
  playheadSeconds: 12.5,
  view: 'compare',
  settings: { compare: { schemes: ['cmt'] } },
}
const fragment = encodeLink(contents)
const page = 'https://example.org/lab/'
const url = `${page}#${fragment}`
const wrapped = (text, lineBreak) => text.match(/.{1,29}/g).join(lineBreak)

test('any scenario comes back the same from a link and from a file', () => {
  fc.assert(
    fc.property(arbitraryScenario, (scenario) => {
      expect(parseLink(encodeLink({ scenario }))).toStrictEqual({ scenario })
      expect(parseDraft(formatScenario(scenario))).toStrictEqual(scenario)
    }),
    { seed: 1, numRuns: process.env.CMT_LAB_LONG ? 10_000 : 200 },
  )
})

describe('a link opens, with its playhead and view, when it is', () => {
  test.each([
    ['a bare fragment', fragment],
    ['a whole address', url],
    ['wrapped', wrapped(url, '\r\n  ')],
    ['quoted in a reply', `> > ${wrapped(url, '\n> > ')}`],
    ['wrapped as quoted-printable', wrapped(url, '=\r\n')],
    ['wrapped and pasted into a browser', new URL(`${page}#${wrapped(fragment, ' > ')}`).href],
    [
      'hyphenated invisibly and pasted into a browser',
      new URL(`${page}#${wrapped(fragment, '\u00ad')}`).href,
    ],
    ['percent-encoded', encodeURIComponent(url).replaceAll('.', '%2E').replaceAll('-', '%2d')],
    ['percent-encoded twice', encodeURIComponent(encodeURIComponent(url))],
    ['inside a redirect', `https://example.com/?url=${encodeURIComponent(url)}&data=1`],
    ['ended with a full stop', `${url}.`],
    ['in brackets', `(<${url}>),`],
    ['in a sentence', `See #3 at ${url} before Friday`],
    ['among other parameters', `${page}?embed=1&course=cmt2#a=1&${fragment}&b=2`],
    ['after another parameter that looks like it', `${page}#course=cmt2&${fragment}`],
  ])('%s', (_, address) => {
    expect(hasScenario(address)).toBe(true)
    expect(parseLink(address)).toStrictEqual(contents)
  })
})

test('a link that is cut anywhere says so', () => {
  for (let length = 1; length < fragment.length; length++) {
    const cut = `${page}#${fragment.slice(0, length)}`
    expect(hasScenario(cut)).toBe(true)
    for (const ending of ['', '.', '…']) expect(refusal(cut + ending, parseLink)).toContain('cut short')
  }
})

test('a link with any one character changed or missing does not open', () => {
  for (let index = 0; index < fragment.length; index++) {
    for (const other of ['', fragment[index] === '7' ? '8' : '7']) {
      expect(refusal(fragment.slice(0, index) + other + fragment.slice(index + 1), parseLink)).toMatch(
        /^This link/,
      )
    }
  }
})

test('an address without a scenario is no link', () => {
  for (const address of ['', '#', page, '#main', `${page}?course=cmt2`, 'https://example.org/cmt1/'])
    expect(hasScenario(address)).toBe(false)
})

test('a link or a scenario from a newer version says so', () => {
  expect(refusal(`${page}#cmt2.anything`, parseLink)).toContain('newer version')
  expect(refusal(encodeLink({ scenario: { ...contents.scenario, version: 2 } }), parseLink)).toContain(
    'newer version',
  )
})

test('a link that inflates past the limit is refused, and none is written', () => {
  expect(refusal(seal(compress(' '.repeat(20_000_000))), parseLink)).toContain('limit of 1 MB')
  expect(refusal({ ...contents, view: 'v'.repeat(1 << 20) }, encodeLink)).toContain('limit of 1 MB')
})

test('odd or unknown parts beside the scenario do not stop it from opening', () => {
  const { scenario } = contents
  const odd = JSON.stringify({ scenario, playheadSeconds: 'soon', view: 3, settings: [], later: true })
  expect(parseLink(seal(compress(odd)))).toStrictEqual({ scenario })
  expect(parseLink(encodeLink({ scenario, playheadSeconds: 1e9 })).playheadSeconds).toBe(60)
})
