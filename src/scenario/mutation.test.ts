import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import seedrandom from 'seedrandom'
import { expect, test } from 'vitest'
import { parseDraft, parseLink } from '../engine/read-scenario.ts'
import { ScenarioError } from './error.ts'
import { encodeLink } from './link.ts'
import { compress } from './link/compress.ts'
import { seal, unseal } from './link/envelope.ts'

const INPUTS = process.env.CMT_LAB_LONG ? 100_000 : 2000
const TIMEOUT_MS = 1_800_000
const TEXT = readFileSync(new URL('fixtures/version-1.json', import.meta.url), 'utf8')
const SCENARIO = parseDraft(TEXT)
const LINK = encodeLink({ scenario: SCENARIO })
const TOKENS = [
  ...'{}[]",:\\/*.-%#&>= \n\0\x1b\u2028é'.split(''),
  'null',
  '1e999',
  '\\ud800',
  '//',
  '%ff',
  'cmt',
]
const VALUES = [
  null,
  true,
  -1,
  0,
  0.5,
  2,
  1e308,
  '',
  'A',
  'R',
  'p1',
  'main',
  '1,500',
  '5%',
  '__proto__',
  'toString',
  [],
  [[]],
  [0],
  {},
  { id: 1 },
]

function mutator(seed) {
  const random = seedrandom(seed)
  const below = (count) => Math.floor(random() * count)
  const pick = (items) => items[below(items.length)]
  const repeat = (input, change) => Array.from({ length: 1 + below(3) }).reduce(change, input)

  const text = (original) =>
    repeat(original, (old) => {
      const [at, from] = [below(old.length), below(old.length)]
      const inserted = pick(['', pick(TOKENS), old.slice(from, from + below(40))])
      return old.slice(0, at) + inserted + old.slice(at + pick([0, 1, 1, below(40), below(old.length)]))
    })
  const bytes = (original) => repeat(original, (old) => old.with(below(old.length), below(256)))
  const fieldsIn = (value) =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [[value, key], ...fieldsIn(value[key])])
      : []
  const document = () =>
    repeat(JSON.parse(TEXT), (old) => {
      const fields = fieldsIn(old)
      const [[parent, key], [donor, donorKey]] = [pick(fields), pick(fields)]
      parent[random() < 0.9 || Array.isArray(parent) ? key : donorKey] = structuredClone(
        pick([pick(VALUES), donor[donorKey], undefined]),
      )
      return old
    })
  return { pick, text, bytes, document }
}

/** Reads inputs, each of which must end in a scenario that reads back as itself, or in a short, clean message. */
function survey(read) {
  let opened = 0
  for (let count = 0; count < INPUTS; count++) {
    let scenario
    try {
      scenario = read()
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error
      expect(error.message).toMatch(/^(\P{Cc}{20,2500}(\n|$)){1,10}(…and \d+ more\.)?$/u)
      expect(error.message).not.toMatch(/Invalid input|\[object|undefined/)
      continue
    }
    expect(isDeepStrictEqual(parseDraft(JSON.stringify(scenario)), scenario)).toBe(true)
    opened++
  }
  // Both endings must occur, or the mutations are too mild or too wild to test anything.
  expect(opened).toBeGreaterThan(0)
  expect(opened).toBeLessThan(INPUTS / 2)
}

test('a mutated file ends in a scenario or a clear message', { timeout: TIMEOUT_MS }, () => {
  const { pick, text, bytes, document } = mutator('files')
  const encoded = () => new Uint8Array(Buffer.from(TEXT, pick(['utf8', 'utf16le'])))
  const inputs = [
    () => text(TEXT),
    () => bytes(encoded()),
    document,
    () => JSON.stringify(document(), null, 1),
  ]
  survey(() => parseDraft(pick(inputs)()))
})

test(
  'a mutated link ends in a scenario or a clear message, and a mangled one never in another scenario',
  { timeout: TIMEOUT_MS },
  () => {
    const { pick, text, bytes, document } = mutator('links')
    const deflated = new Uint8Array(Buffer.from(unseal(LINK), 'base64url'))
    function mangled() {
      const { scenario } = parseLink(text(`https://example.org/#${LINK}`))
      expect(scenario).toStrictEqual(SCENARIO)
      return scenario
    }
    // These have a right checksum, so they reach the layers behind it.
    const sealed = (data) => () => parseLink(seal(data())).scenario
    const readers = [
      mangled,
      mangled,
      sealed(() => Buffer.from(bytes(deflated)).toString('base64url')),
      sealed(() => compress(JSON.stringify({ scenario: document() }))),
    ]
    survey(() => pick(readers)())
  },
)
