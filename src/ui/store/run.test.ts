import { describe, expect, test } from 'vitest'
import { FIRST_VISIT, parallelPaths } from '../../scenario/presets/index.ts'
import { HOME, visit } from './testing/page.ts'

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
  expect(page.useNotices.getState().notices[0].text).toMatch(/^That change was not made\. Duration: /)
  expect(page.requests).toHaveLength(1)
})

test.each([
  ['a later edit', (page) => page.change({ seed: 9 })],
  ['another scenario', (page) => page.openScenario(FIRST_VISIT.scenario)],
  ['another view', (page) => page.showView('compare')],
])(
  'a refusal names the field as its form does, and goes with %s, which leaves other notices',
  async (_, goOn) => {
    const page = await visit()
    const texts = () => page.useNotices.getState().notices.map(({ text }) => text)
    page.notify('error', 'Storage is full.')
    page.change({ flows: [{ ...FIRST_VISIT.scenario.flows[0], messageBytes: 102_400 }] })
    expect(texts()[1]).toMatch(/^That change was not made\. Message size: a message/)
    goOn(page)
    expect(texts()).toEqual(['Storage is full.'])
  },
)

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

const deep = (durationSeconds) =>
  parallelPaths(
    [{ bandwidthMbps: 1000, delayMs: 10, queuePackets: 1e6 }],
    { receiveBufferBytes: 2 ** 32 - 1 },
    { durationSeconds },
  )

test('a run of few packets waits for leave if too many of them may be in flight at once', async () => {
  const page = await visit()
  page.openScenario(deep(8))
  expect([page.useRun.getState().held, page.requests.length]).toEqual(['large', 1])
})

describe('heavy work', () => {
  async function editedAndRunning() {
    const page = await visit()
    page.openScenario(deep(0.5))
    page.change({ durationSeconds: 1 })
    page.deliver(0.2)
    page.wait(1000)
    return page
  }

  test.each(['storage', 'the address'])(
    'whose run never finished is offered from %s, not run',
    async (from) => {
      const before = await editedAndRunning()
      const page = await visit(from === 'storage' ? HOME : before.address, before.storage)
      expect([page.useRun.getState().held, page.requests]).toEqual(['unfinished', []])
      expect(page.useDocument.getState().scenario).toEqual(deep(1))
      page.startHeldRun()
      expect(page.requests).toEqual([deep(1)])
    },
  )

  test('whose run finished runs again', async () => {
    const before = await editedAndRunning()
    before.deliver()
    expect((await visit(HOME, before.storage)).requests).toEqual([deep(1)])
  })

  test('leaves its memory to another view, and runs again on coming back', async () => {
    const page = await editedAndRunning()
    page.showView('compare')
    expect(page.useRun.getState().run).toBeNull()
    page.showView('watch')
    expect(page.requests.slice(-2)).toEqual([deep(1), deep(1)])
  })
})
