import { expect, test, vi } from 'vitest'
import { OWN_ID } from '../../lessons/authored.ts'
import { encodeLink } from '../../scenario/link.ts'
import { FIRST_VISIT, PRESETS } from '../../scenario/presets/index.ts'
import { parseLink } from './engine.ts'
import { FakeStorage, HOME, visit } from './testing/page.ts'

const first = FIRST_VISIT.scenario
const other = PRESETS[1].scenario
const authored = { title: 'Week 5', moments: [{ scenario: first, caption: 'Why?', answer: 'Secret' }] }
const stateOf = (page) => page.useDocument.getState()
const reload = (page, storage = page.storage) => visit(page.address, storage, page.history)

/** Each act is a task of its own, as a click is, with a rest after it. */
async function play(page, ...acts) {
  for (const act of acts) {
    act()
    await Promise.resolve()
    page.wait(400)
  }
}

test('views, pages within them and opened runs get an entry each, and edits and steps get none', async () => {
  const page = await visit()
  const entries = async (act) => (await play(page, act), page.history.entries.length)
  expect([
    await entries(() => page.change({ seed: 2 })),
    await entries(() => page.seek(3)),
    await entries(() => page.showView('compare')),
    await entries(() => page.setViewSettings('compare', { best: true })),
    await entries(() => page.setViewSettings('compare', { ranking: 'goodput' })),
    await entries(() => page.setViewSettings('compare', { ranking: 'delay' })),
    await entries(() => (page.openScenario(other), page.showView('watch'))),
    await entries(() => page.openScenario(first)),
    await entries(() => page.showView('lessons')),
    await entries(() => page.setViewSettings('lessons', { id: 'zones', step: 0 })),
    await entries(
      () => (page.setViewSettings('lessons', { id: 'zones', step: 1 }), page.openScenario(other)),
    ),
    await entries(() => page.showView('claims')),
    await entries(() => page.setViewSettings('claims', { experiment: 'any' })),
  ]).toEqual([1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 7, 8, 9])
})

test('Back and Forward bring each work as it was left, with its playhead and its undo steps', async () => {
  const page = await visit()
  await play(
    page,
    () => (page.change({ seed: 2 }), page.seek(3), page.showView('sweep')),
    () => (page.openScenario(other, 1), page.showView('watch')),
  )
  page.change({ seed: 9 })
  page.go(-1)
  expect(page.currentContents()).toEqual({
    scenario: { ...first, seed: 2 },
    playheadSeconds: 3,
    view: 'sweep',
  })
  page.undo()
  expect(stateOf(page).scenario).toEqual(first)
  page.go(1)
  expect(page.currentContents()).toEqual({ scenario: { ...other, seed: 9 }, playheadSeconds: 1 })
})

test('Back takes away no edit and no line of a lesson, even after a reload', async () => {
  let page = await visit()
  await play(
    page,
    () => page.showView('sweep'),
    () => page.showView('watch'),
    () => (page.change({ seed: 2 }), page.setViewSettings('authored', authored)),
  )
  page = await reload(page, new FakeStorage())
  page.go(-1)
  expect(stateOf(page)).toMatchObject({ view: 'sweep', scenario: { seed: 2 }, settings: { authored } })
})

test('a page in a frame adds no entry to the history of its host', async () => {
  const page = await visit()
  vi.stubGlobal('top', {})
  await play(page, () => page.openScenario(other))
  expect([page.history.entries.length, parseLink(page.address).scenario]).toEqual([1, other])
})

test('a link of a newer version outlasts playing and editing, and is in the address again for an update', async () => {
  const address = `${HOME}#cmt2.anything`
  const page = await visit(address)
  await play(page, () => page.seek(2))
  expect(page.address).toBe(address)
  await play(page, () => page.change({ seed: 2 }))
  expect([page.history.entries[0].address, parseLink(page.address).scenario.seed]).toEqual([address, 2])
  page.returnToWaitingLink()
  page.seek(3)
  page.fire('pagehide')
  expect(page.address).toBe(address)
})

test.each([
  ['watch', { id: OWN_ID }, undefined, ['watch']],
  ['sweep', { id: OWN_ID }, 'sweep', ['sweep']],
  ['lessons', { step: 0 }, 'lessons', ['lessons']],
  ['lessons', { id: 'zones' }, 'lessons', ['lessons', 'watch']],
  ['lessons', { id: OWN_ID, isWriting: true }, undefined, ['watch']],
  ['lessons', { id: OWN_ID }, 'lessons', ['authored', 'lessons', 'watch']],
])(
  'a link with every setting opens whole, and from %s at %j only a part goes on',
  async (view, lessons, shown, names) => {
    const settings = { authored, lessons, sweep: { seeds: 2 }, watch: { charts: [] } }
    const page = await visit(`${HOME}#${encodeLink({ scenario: first, view, settings })}`)
    await play(page, () => page.seek(1))
    for (const shared of [page.currentContents(), parseLink(page.address)])
      expect([shared.view, Object.keys(shared.settings)]).toEqual([shown, names])
    const reloaded = stateOf(await reload(page))
    expect([reloaded.view, reloaded.settings]).toEqual([view, settings])
  },
)

test('the lesson being written is there under a bookmark, and another’s lesson does not replace it', async () => {
  const page = await visit()
  await play(page, () => page.setViewSettings('authored', authored))
  const bookmark = page.address
  const theirs = { title: 'Theirs' }
  await play(page, () => page.enter(`#${encodeLink({ scenario: other, settings: { authored: theirs } })}`))
  expect(stateOf(page).settings.authored).toEqual(theirs)
  page.go(-1)
  expect(stateOf(page).settings.authored).toEqual(authored)
  expect(stateOf(await visit(bookmark, page.storage)).settings.authored).toEqual(authored)
  expect(stateOf(await visit(bookmark)).settings.authored).toBeUndefined()
})
