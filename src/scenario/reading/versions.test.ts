import { readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { parseLink, parseScenario } from '../../engine/read-scenario.ts'
import { migrate } from './versions.ts'

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8')

test('a version 1 file opens with every field as written', () => {
  expect(parseScenario(fixture('version-1.json'))).toStrictEqual(JSON.parse(fixture('version-1.json')))
})

test('a version 1 link opens with its scenario, playhead and view', () => {
  expect(parseLink(fixture('version-1-link.txt'))).toStrictEqual({
    scenario: parseScenario(fixture('version-1.json')),
    playheadSeconds: 4.25,
    view: 'watch',
    settings: { watch: { flow: 'main' } },
  })
})

test('a document goes through the migrations after its own version, in order', () => {
  const steps = ['to 2', 'to 3'].map((step) => (document) => ({ ...document, log: [...document.log, step] }))
  expect(migrate({ version: 1, log: [] }, vi.fn(), steps)).toEqual({ version: 3, log: ['to 2', 'to 3'] })
  expect(migrate({ version: 2, log: [] }, vi.fn(), steps)).toEqual({ version: 3, log: ['to 3'] })
})
