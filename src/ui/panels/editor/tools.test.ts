import { expect, test } from 'vitest'
import { parallelPaths } from '../../../scenario/presets/parallel-paths.ts'
import { hintFor } from './tools.ts'

test('the hint never asks for another tool than the one in hand', () => {
  const linked = { ...parallelPaths([{ bandwidthMbps: 1, delayMs: 10 }]), flows: [] }
  expect(hintFor({ kind: 'link' }, linked)).toMatch(/^To make a link, drag/)
  expect(hintFor({ kind: 'flow' }, linked)).toMatch(/^Add a flow.*Pick the sending host/)
  expect(hintFor({ kind: 'select' }, linked)).toBe('Add a flow between two hosts')
  expect(hintFor({ kind: 'link' }, { ...linked, links: [] })).toMatch(/cannot be reached.*To make a link/)
})
