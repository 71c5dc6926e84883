import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { scenarioJsonSchema } from '../../engine/read-scenario.ts'
import { PARAMETERS } from '../parameters.ts'
import { SAMPLE_TEXT, sampleWith } from '../testing/samples.ts'

const schema = JSON.parse(JSON.stringify(scenarioJsonSchema()))
const accepts = (text) => z.fromJSONSchema(schema).safeParse(JSON.parse(text)).success

test('an editor is told the range, the default and the help of a field', () => {
  const link = schema.properties.links.items
  expect(link.required).toEqual(['id', 'from', 'to', 'bandwidthMbps', 'delayMs'])
  expect(link.properties.queuePackets).toEqual({
    type: 'integer',
    minimum: 0,
    maximum: 1_000_000,
    default: 50,
    description: PARAMETERS.link.queuePackets.help,
  })
})

test('the schema accepts clean files, with and without the optional fields', () => {
  expect(accepts(SAMPLE_TEXT)).toBe(true)
  expect(accepts(readFileSync(new URL('../fixtures/version-1.json', import.meta.url), 'utf8'))).toBe(true)
})

test.each([
  ['"delayedAcks"', '"delayedAck"'],
  ['"smt-amfr"', '"tcp"'],
  ['0.007', '7'],
  [', "delayMs": 44', ''],
])('the schema refuses %s as %j', (old, replacement) =>
  expect(accepts(sampleWith(old, replacement))).toBe(false),
)
