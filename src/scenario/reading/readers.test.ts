import { describe, expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { refusal, SAMPLE_TEXT, sampleWith } from '../testing/samples.ts'

const clean = parseScenario(SAMPLE_TEXT)
const sample = () => JSON.parse(SAMPLE_TEXT)

test('defaults are filled in, and options stay overrides', () => {
  const flow = { id: 'f', kind: 'sctp', from: 'A', to: 'B', paths: [['p1']] }
  const scenario = parseScenario({ ...sample(), flows: [flow], events: undefined })
  expect(scenario).toMatchObject({ durationSeconds: 30, seed: 1, events: [] })
  expect(scenario.links[1]).toMatchObject({ queuePackets: 50, jitterMs: 0 })
  expect(scenario.flows).toStrictEqual([
    { ...flow, scheme: 'cmt', profile: 'rfc9260', receiveBufferBytes: 65_536, startSeconds: 0, options: {} },
  ])
})

test('the result shares nothing with the input or with another result', () => {
  const input = { ...sample(), events: undefined }
  const first = parseScenario(input)
  first.events.push(clean.events[0])
  first.links[0].delayMs = 0
  expect(parseScenario(input)).toStrictEqual({ ...clean, events: [] })
})

describe('gives the same scenario as a clean file', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le')
  test.each([
    ['an object', sample()],
    ['UTF-8 bytes', new TextEncoder().encode(SAMPLE_TEXT).buffer],
    ['a byte-order mark', Buffer.from(`\uFEFF${SAMPLE_TEXT}`)],
    ['a byte-order mark in text', `\uFEFF${SAMPLE_TEXT}`],
    ['UTF-16LE', utf16(`\uFEFF${SAMPLE_TEXT}`)],
    ['UTF-16BE', utf16(`\uFEFF${SAMPLE_TEXT}`).swap16()],
    ['UTF-16LE without a mark', utf16(SAMPLE_TEXT)],
    ['UTF-16BE without a mark', utf16(SAMPLE_TEXT).swap16()],
    ['Windows-1252', Buffer.from(sampleWith('– “slow”', '\x96 \x93slow\x94'), 'latin1')],
    ['a code fence', `\`\`\`json\r\n${SAMPLE_TEXT}\`\`\`\n`],
    ['CRLF', SAMPLE_TEXT.replaceAll('\n', '\r\n')],
    ['comments', sampleWith('"nodes"', '// hosts\n/* and routers */ "nodes"')],
    ['trailing commas', sampleWith('false } }]', 'false, }, },],')],
    ['quoted numbers', SAMPLE_TEXT.replace(/: ([\d.]+|true|false)/g, ': "$1"')],
    [
      'units',
      sampleWith('0.2, "delayMs": 45', '"200 kbit/s", "delayMs": "45ms"')
        .replace('65536', '"64K"')
        .replace('0.007', '"0,7%"'),
    ],
    [
      'letter case',
      sampleWith('smt-amfr', 'SMT-AMFR')
        .replace('"ns-2"', '"NS2"')
        .replace('"cbr"', '"CBR"')
        .replace('uniform', 'Uniform'),
    ],
    ['$schema', sampleWith('"version"', '"$schema": "scenario.schema.json", "version"')],
  ])('%s', (_, input) => expect(parseScenario(input)).toStrictEqual(clean))
})

test('an id is the same however its accent is encoded', () => {
  const accented = SAMPLE_TEXT.replaceAll('"p1"', '"pé"')
  expect(parseScenario(accented.normalize('NFD')).links).toEqual(parseScenario(accented).links)
})

test.each([
  [
    'UTF-8 with a stray byte',
    Buffer.from(sampleWith('fast', '~')).map((byte) => (byte === 0x7e ? 0xeb : byte)),
  ],
  ['Windows-1251', Buffer.from(sampleWith('Café – “slow”', '\xcf\xf0\xe8\xec\xe5\xf0'), 'latin1')],
])('%s is refused, not misread', (_, bytes) =>
  expect(refusal(bytes)).toMatch(/^Line 3: .*save the file as UTF-8$/),
)

describe('names the line, the field, what was found and what is allowed', () => {
  test.each([
    ['0.2,', '-5,', 'Line 6, links.p1.bandwidthMbps: found -5; allowed: 0.001 Mbps to 10000 Mbps'],
    [', "delayMs": 44', '', 'Line 8, links.p2.delayMs: found nothing; allowed: 0 ms to 60000 ms'],
    ['"delayMs": 44', '"delayMs": "1,500"', 'Line 8, links.p2.delayMs: "1,500" could mean 1.5 ms or 1500 ms'],
    ['"delayMs": 44', '"delayMs": null', 'links.p2.delayMs: found null'],
    ['0.007', '5', 'Line 6, links.p1.loss.rate: found 5; allowed: 0% to 100%'],
    [
      '65536',
      '64',
      'Line 12, flows.main.receiveBufferBytes: found 64; allowed: a whole number from 1500 bytes',
    ],
    [
      '"smt-amfr"',
      '"smt-amrf"',
      /^Line 12, flows.main.scheme: found "smt-amrf"; allowed: .*cmt-naive.*Did you mean "smt-amfr"\?$/,
    ],
    ['"smt-amfr"', '"constructor"', 'flows.main.scheme: found "constructor"'],
    ['"cbr"', '"udp"', 'Line 13, flows.noise.kind: found "udp"; allowed: sctp, cbr, pareto, tcp'],
    ['"cbr"', '"pareto", "shape": 1', 'flows.noise.shape: found 1; allowed: 1.001 to 100'],
    ['"cbr"', '"cbr", "packetBytes": 9000', 'allowed: a whole number from 28 bytes to 1500 bytes'],
    [
      '"delayedAcks": true',
      '"streams": 1025',
      'flows.main.options.streams: found 1025; allowed: a whole number from 1 to 1024',
    ],
    ['"up": false', '"up": 0', 'Line 15, events[0].set.up: found 0; allowed: true, false'],
    [
      '[["p1"], ["in", "p2"]]',
      '["p1"]',
      'flows.main.paths[0]: found "p1"; expected a list [ … ] of link ids',
    ],
    ['"version": 1', '"version": 2', 'Line 2, version: found 2, from a newer version of CMT Lab'],
    ['"version": 1,', '', 'version: found nothing; a scenario needs "version": 1'],
    ['"delayMs": 1 ', '"delayMs": 1, "delayMs": 2 ', 'Line 7: the key "delayMs" appears twice'],
    ['"delayMs": 1 ', '"delayMs": 0,5 ', /^Line 7: found "5".*decimal comma/],
    ['"delayMs": 1 },', '"delayMs": 1 }', 'Line 8: found "{"; expected a comma'],
    ['"version"', '“version”', /^Line 2: .*straight double quotes/],
    ['}]\n}', '}]', 'found the end of the text; expected a closing }'],
  ])('%s as %s', (old, replacement, message) =>
    expect(refusal(sampleWith(old, replacement))).toMatch(message),
  )

  test('without a line for an object', () => {
    expect(refusal({ ...sample(), seed: NaN })).toBe('seed: found NaN; allowed: a whole number from 0 up')
  })

  test.each([null, undefined, 7, [], '[]', '"text"'])('%j is no scenario', (input) => {
    expect(refusal(input)).toContain('a scenario is an object')
  })

  test.each(['', ' \n', new Uint8Array()])('%j is empty', (input) =>
    expect(refusal(input)).toBe('The scenario is empty.'),
  )
})

describe('a misspelt key is never ignored', () => {
  test.each([
    [
      '"bandwidthMbps": 10',
      '"bandwithMbps": 10',
      'Line 7, links.in.bandwithMbps: unknown key. Did you mean "bandwidthMbps"?',
    ],
    ['"delayMs": 44', '"delay": 44', 'Did you mean "delayMs"?'],
    ['"delayMs": 44', '"delaySeconds": 44', 'Did you mean "delayMs"?'],
    ['"events"', '"Events"', 'Line 15, Events: unknown key. Did you mean "events"?'],
    ['"version"', '"verison"', 'Line 2, verison: unknown key. Did you mean "version"?'],
    ['"kind": "cbr"', '"knid": "cbr"', 'Line 13, flows.noise.knid: unknown key. Did you mean "kind"?'],
    ['"delayedAcks"', '"delayed_ack"', 'Did you mean "delayedAcks"?'],
    ['"link": "p1"', '"lnik": "p1"', 'events[0].lnik: unknown key. Did you mean "link"?'],
    ['"set": { "up": false }', '"dorp": {}', 'Did you mean "drop"?'],
    [
      '"profile"',
      '"nrSack": true, "profile"',
      'flows.main.nrSack: unknown key. It belongs inside "options".',
    ],
    [
      '"up"',
      '"colour"',
      'unknown key. Allowed: up, bandwidthMbps, delayMs, reverseBandwidthMbps, reverseDelayMs, loss',
    ],
    ['"title"', '"__proto__": { "seed": 2 }, "title"', 'Line 3, __proto__: unknown key.'],
  ])('%s as %s', (old, replacement, message) =>
    expect(refusal(sampleWith(old, replacement))).toContain(message),
  )
})

describe('a refusal names the limit', () => {
  const many = (count, item) => Array.from({ length: count }, () => item)
  test.each([
    ['nodes', 200],
    ['links', 400],
    ['flows', 64],
    ['events', 10_000],
  ])('of %s', (key, limit) => {
    expect(refusal({ ...sample(), [key]: many(limit + 1, {}) })).toBe(
      `${key}: found ${limit + 1} ${key}; the limit is ${limit}`,
    )
  })

  test('of paths, time, rate, nesting and size', () => {
    expect(refusal(sampleWith('[["p1"], ["in", "p2"]]', JSON.stringify(many(9, ['p1']))))).toContain(
      'the limit is 8',
    )
    expect(refusal({ ...sample(), durationSeconds: 3601 })).toContain('to 3600 s')
    expect(refusal(sampleWith('0.2,', '10001,'))).toContain('to 10000 Mbps')
    expect(refusal('['.repeat(500_000))).toContain('limit of 32')
    expect(refusal(SAMPLE_TEXT + ' '.repeat(1 << 20))).toContain('limit of 1 MB')
    expect(refusal(`${SAMPLE_TEXT}//${'é'.repeat(600_000)}`)).toContain('limit of 1 MB')
  })

  test('and a list of 10,000 faults gives a short message', () => {
    expect(refusal({ ...sample(), events: many(10_000, { bad: 1 }) }).length).toBeLessThan(1000)
  })

  test('while the limit itself is allowed', () => {
    expect(parseScenario({ ...sample(), events: many(10_000, clean.events[0]) }).events).toHaveLength(10_000)
  })
})

test("a message carries none of the user's control characters", () => {
  expect(refusal({ ...sample(), '\x1b[2J\nkey\x9b': 1 })).toMatch(/^\[2J key: unknown key\P{Cc}*$/u)
})
