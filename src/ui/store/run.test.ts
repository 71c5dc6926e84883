import { expect, test } from 'vitest'
import { FIRST_VISIT, parallelPaths } from '../../scenario/presets/index.ts'
import { visit } from './testing/page.ts'

const { nodes, links, flows } = FIRST_VISIT.scenario

test.each([
  ['seed', 7],
  ['durationSeconds', 12],
  ['links', links.with(0, { ...links[0], delayMs: 3 })],
  ['flows', flows.with(0, { ...flows[0], receiveBufferBytes: 20_000 })],
  ['events', [{ atSeconds: 1, link: links[0].id, set: { up: false } }]],
  ['nodes', nodes.with(0, { ...nodes[0], label: 'Laptop' })],
])('a change of %s is run, and so is its undoing', async (key, value) => {
  const page = await visit()
  page.change({ [key]: value })
  page.undo()
  const first = FIRST_VISIT.scenario[key]
  expect(page.requests.map((scenario) => scenario[key])).toEqual([first, value, first])
})

test('moving a node, writing a note and a refused edit start no run', async () => {
  const page = await visit()
  expect(page.change({ notes: 'Mine', nodes: nodes.with(0, { ...nodes[0], x: 5, y: 5 }) })).toBeDefined()
  expect(page.change({ durationSeconds: -1 })).toBeUndefined()
  expect(page.useNotices.getState().notices[0].text).toMatch(/^That change was not made.*durationSeconds/)
  expect(page.requests).toHaveLength(1)
})

test('edits made in another view are run once, on coming back', async () => {
  const page = await visit()
  page.showView('sweep')
  for (const seed of [2, 3]) page.change({ seed })
  page.showView('watch')
  expect(page.requests.map(({ seed }) => seed)).toEqual([1, 3])
})

test('an enormous run waits for leave, which lasts until something else is opened', async () => {
  const enormous = () =>
    parallelPaths(
      [{ bandwidthMbps: 10_000, delayMs: 1 }],
      { receiveBufferBytes: 2 ** 23 },
      { durationSeconds: 3600 },
    )
  const page = await visit()
  const state = () => [page.useRun.getState().held, page.requests.length]
  page.openScenario(enormous())
  expect(state()).toEqual(['enormous', 1])
  page.startHeldRun()
  page.change({ seed: 2 })
  expect(state()).toEqual([null, 3])
  page.openScenario(enormous())
  expect(state()).toEqual(['enormous', 3])
})

test('a drag is one undo step, and undo leaves the view alone', async () => {
  const page = await visit()
  for (const seed of [2, 3]) page.change({ seed }, 'drag')
  page.wait(1000)
  for (const seed of [4, 5]) page.change({ seed }, 'drag')
  page.showView('compare')
  const afterUndo = () => (page.undo(), page.useDocument.getState().scenario.seed)
  expect([afterUndo(), afterUndo(), afterUndo()]).toEqual([3, 1, 1])
  expect(page.useDocument.getState().view).toBe('compare')
})
