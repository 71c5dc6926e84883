import { expect, test } from 'vitest'
import { OPENING_PRESET } from '../../../scenario/presets/index.ts'
import { forbiddenChanges } from './challenge.ts'

const { scenario } = OPENING_PRESET
const { links, flows } = scenario

test.each([
  ['an added event', { events: [{ atSeconds: 1, link: links[0].id, set: { up: false } }] }],
  ['an added link', { links: [...links, { ...links[0], id: 'spare' }] }],
  ['a removed path', { flows: [{ ...flows[0], paths: flows[0].paths.slice(1) }] }],
])('%s breaks the rules of a challenge', (_, changes) => {
  expect(forbiddenChanges({ scenario, mayChange: [] }, { ...scenario, ...changes })).toEqual([
    'the network, its flows or its events',
  ])
})
