import { expect, test } from 'vitest'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { updateLink } from '../../../scenario/edits/links.ts'
import { SLOW_AND_FAST } from '../../../scenario/presets/index.ts'
import { settingsOf } from './settings.ts'

const { scenario } = SLOW_AND_FAST
const linesOf = (shown) => settingsOf(shown).map(({ name, text }) => `${name}: ${text}`)

test('a handout gives the main figures, and nothing that is left to its default', () => {
  expect(linesOf(scenario)).toEqual([
    'Flow main: Scheme SMT-AMFR · Protocol rules ns-2 · Receive buffer 64 KiB',
    'Run: Duration 60 s · Seed 1',
    'Path 1: Bandwidth 0.2 Mbps · Delay 45 ms · Queue 50 packets',
    'Path 2: Bandwidth 1 Mbps · Delay 45 ms · Queue 50 packets',
  ])
})

test('it gives whatever was set', () => {
  const lossy = updateLink(scenario, scenario.links[1].id, { loss: { model: 'uniform', rate: 0.02 } })
  const lines = linesOf(updateFlow(lossy, 'main', { sendBufferBytes: 8192, options: { streams: 4 } }))
  expect(lines.join('\n')).toMatch(/Send buffer 8 KiB\n.*options: Streams 4\n.*Path 2: .*Loss 2%$/s)
})
