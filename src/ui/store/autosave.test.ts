import { expect, test } from 'vitest'
import { encodeLink } from '../../scenario/link.ts'
import { FIRST_VISIT, PRESETS } from '../../scenario/presets/index.ts'
import { parseLink } from './engine.ts'
import { FakeStorage, HOME, visit } from './testing/page.ts'

const other = PRESETS[1].scenario
const kept = (page, shelf) => page.listStored(shelf).map(({ link }) => parseLink(link))

test('the address follows once the edits rest, and reopens the same page', async () => {
  const page = await visit()
  page.showView('compare')
  page.setViewSettings('compare', { stacked: true })
  page.followFlow('main')
  page.seek(2)
  page.wait(300)
  page.change({ seed: 5 })
  page.wait(300)
  expect(page.address).toBe(HOME)
  page.wait(100)
  expect((await visit(page.address)).currentContents()).toEqual({
    scenario: { ...FIRST_VISIT.scenario, seed: 5 },
    playheadSeconds: 2,
    view: 'compare',
    settings: { compare: { stacked: true }, flowId: 'main' },
  })
})

test('what is only opened and watched is not stored', async () => {
  const page = await visit()
  page.openScenario(other)
  page.setViewSettings('watch', { charts: [] })
  page.wait(1000)
  expect(parseLink(page.address).scenario).toEqual(other)
  expect(kept(page, 'work')).toEqual([])
})

test('an edit just before another link is opened is stored as it was, in an entry of its own', async () => {
  const page = await visit()
  page.seek(20)
  page.change({ seed: 5 })
  page.enter(`#${encodeLink({ scenario: { ...other, durationSeconds: 2 } })}`)
  for (const seed of [6, 7]) {
    page.change({ seed })
    page.wait(1000)
  }
  expect(kept(page, 'work')).toMatchObject([
    { scenario: { title: other.title, seed: 7 } },
    { scenario: { title: FIRST_VISIT.scenario.title, seed: 5 }, playheadSeconds: 20 },
  ])
})

test('an edit just before leaving is back at the next visit', async () => {
  const page = await visit()
  page.change({ seed: 5 })
  page.fire('pagehide')
  expect((await visit(HOME, page.storage)).currentContents().scenario.seed).toBe(5)
})

test('a bad link stays in the address, and nothing plays', async () => {
  const address = `${HOME}#${encodeLink({ scenario: other }).slice(0, -30)}`
  const page = await visit(address)
  page.deliver()
  page.wait(10_000)
  expect([page.address, page.usePlayback.getState().playing]).toEqual([address, false])
})

test('only the newest 30 pieces of work are kept, but every named save is', async () => {
  const page = await visit()
  for (let seed = 1; seed <= 35; seed++) {
    page.wait(1)
    for (const shelf of ['saved', 'work'])
      page.store(shelf, String(seed), 'Mine', { scenario: { ...other, seed } })
  }
  expect(kept(page, 'saved')).toHaveLength(35)
  expect(kept(page, 'work').map(({ scenario }) => scenario.seed)).toEqual(
    Array.from({ length: 30 }, (_, age) => 35 - age),
  )
})

test('a lesson is set aside when another is edited in its place, but not by its own edits', async () => {
  const page = await visit()
  const write = (title) => (page.setViewSettings('authored', { title, moments: [{}] }), page.wait(1000))
  write('Mine')
  write('Mine, edited')
  expect(kept(page, 'lesson')).toEqual([])
  page.enter(`#${encodeLink({ scenario: other, settings: { authored: { title: 'Copy', moments: [{}] } } })}`)
  write('Copy, edited')
  write('Copy, edited again')
  expect(kept(page, 'lesson')).toMatchObject([{ settings: { authored: { title: 'Mine, edited' } } }])
})

/** Storage that holds so many characters. */
function limitedTo(characters) {
  return new (class extends FakeStorage {
    setItem(key, value) {
      if (Object.values({ ...this, [key]: value }).join('').length > characters) throw new Error('Full')
      super.setItem(key, value)
    }
  })()
}

test('full storage drops the oldest autosaves, and none for an entry that cannot fit', async () => {
  const page = await visit(HOME, limitedTo(3.5 * (encodeLink({ scenario: other }).length + 52)))
  const put = (shelf, seed, name = 'Mine') => (
    page.wait(1),
    page.store(shelf, String(seed), name, { scenario: { ...other, seed } })
  )
  const seeds = (shelf) => kept(page, shelf).map(({ scenario }) => scenario.seed)
  expect([put('saved', 1), put('work', 2), put('work', 3), put('work', 4)]).toEqual([true, true, true, true])
  expect([seeds('saved'), seeds('work')]).toEqual([[1], [4, 3]])
  expect(put('saved', 5, 'long'.repeat(1000))).toBe(false)
  expect([seeds('saved'), seeds('work')]).toEqual([[1], [4, 3]])
})
