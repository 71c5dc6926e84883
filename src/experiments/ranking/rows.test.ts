import { expect, test } from 'vitest'
import { parallelPaths } from '../../scenario/presets/index.ts'
import { rankRows, sharesOfWhole } from './rows.ts'
import { cautionsOf, placeOf, pricesOf, verdictOf } from './words.ts'

/** Each row is a name, its goodput under each seed, and anything else about it or its runs. */
function ranked(table, order = 'goodput') {
  const candidates = table.map(([name, , more]) => ({
    name,
    kind: name === 'own' ? 'own' : 'scheme',
    advantage: null,
    ...more,
  }))
  const samples = table.map(([, goodputs, more]) =>
    goodputs?.map((goodputMbps) => ({
      goodputMbps,
      delayMs: 100,
      completionSeconds: null,
      capacityShares: {},
      ...more,
    })),
  )
  return rankRows(candidates, samples, order)
}
const places = (rows) => rows.map((row) => `${placeOf(row)} ${row.name}`)

test('the margin is Student’s: 4.303 / √3 for 1, 2 and 3', () => {
  const [row] = ranked([['own', [1, 2, 3]]])
  expect(row.goodputMbps).toBe(2)
  expect(row.goodputMarginMbps).toBeCloseTo(2.484, 3)
})

test('a lead under every seed decides although the intervals overlap, and one that comes and goes does not', () => {
  const rows = ranked([
    ['own', [1, 2, 3]],
    ['ahead', [1.5, 2.5, 3.5]],
    ['erratic', [3, 1, 1.7]],
  ])
  expect(places(rows.slice(1))).toEqual(['2 (2–3) own', '3 (1–3) erratic'])
  expect(verdictOf(rows, 'goodput')).toBe(
    'Best: ahead. That is 25% more goodput than yours. It is too close to call against erratic.',
  )
})

test('the winner’s places count the rows that are close to it, and not the beaten ones between them', () => {
  const rows = ranked([
    ['best', [3, 3, 3]],
    ['second', [2.5, 2.5, 2.5]],
    ['own', [2.4, 2.4, 2.4]],
    ['erratic', [1, 4, 1.6]],
  ])
  expect(places(rows)).toEqual(['1 (1–2) best', '2 (2–3) second', '3 (3–4) own', '4 (1–4) erratic'])
  expect(verdictOf(rows, 'goodput')).toMatch(/too close to call against erratic\.$/)
})

test('your own setting is not called unbeaten when only an erratic leader fails to beat it', () => {
  const rows = ranked([
    ['erratic', [1, 6, 2]],
    ['steady', [2.5, 2.5, 2.5]],
    ['own', [2, 2, 2]],
  ])
  expect(verdictOf(rows, 'goodput')).toMatch(/^Best: erratic.* against steady and own\.$/)
})

test('a lead of under 1% decides nothing', () => {
  const rows = ranked([
    ['own', [1, 1]],
    ['hair', [1.005, 1.005]],
    ['worse', [0.9, 0.91, 0.9]],
    ['pending', undefined],
  ])
  expect(places(rows)).toEqual(['1 (1–2) hair', '2 (1–2) own', '3 worse'])
  expect(verdictOf(rows, 'goodput')).toMatch(/^Nothing clearly beats your own/)
})

test('more memory may head the table, but neither wins nor makes the others starved', () => {
  const rows = ranked([
    ['own', [1]],
    ['large', [4], { advantage: 'more memory' }],
  ])
  expect(places(rows)).toEqual(['1 large', '2 own'])
  expect(rows[1].starved).toBe(false)
  expect(verdictOf(rows, 'goodput')).toBe('Best on equal terms: your own setting.')
})

test('by delay, a starved flow goes last, and the best path is the quicker one', () => {
  const table = [
    ['own', [1], { delayMs: 400 }],
    ['dead', [0], { delayMs: null }],
    ['trickle', [0.1], { delayMs: 10 }],
    ['wide', [0.9], { delayMs: 300, kind: 'single-path' }],
    ['quick', [0.6], { delayMs: 100, kind: 'single-path' }],
  ]
  const rows = ranked(table, 'delay')
  expect(places(rows)).toEqual(['1 quick', '2 own', '3 trickle', '4 dead'])
  expect(verdictOf(rows, 'delay')).toBe('Best: quick. That is 75% less delay than yours.')
  expect(places(ranked(table))).toEqual(['1 own', '2 wide', '3 trickle', '4 dead'])
})

test('a row owns up to what it takes from other flows, and to a transfer that it leaves unfinished', () => {
  const plan = { scenario: parallelPaths([], { transferBytes: 1e6 }), flowIndex: 0 }
  const rows = ranked([
    ['own', [1], { othersMbps: 2, completionSeconds: 8 }],
    ['rude', [0.8], { othersMbps: 1.5 }],
    ['quitter', [0.1], { othersMbps: 3, aborted: true }],
  ])
  expect(rows.map((row) => cautionsOf(plan, rows, row, 'goodput'))).toEqual([
    [],
    ['Does not finish.', 'Other flows get 25% less.'],
    ['Gives up.'],
  ])
})

test('nothing wins where nothing gets through', () => {
  expect(verdictOf(ranked([['own', [0], { delayMs: null }]]), 'goodput')).toMatch(/^Nothing gets through/)
})

test('a row says what it pays in waste and in delay, and its bar shows its goodput', () => {
  const run = (delivered, utilisation, wasted, delayMs) => ({
    capacityShares: { delivered, wasted },
    utilisation,
    capacityInUse: 1,
    delayMs,
  })
  const rows = ranked([
    ['memory', [3], run(0.95, 0.85, 0, 280)],
    ['copies', [2], run(0.84, 0.84, 0.09, 20)],
    ['own', [1], run(0.43, 0.42, 0.01, 100)],
  ])
  expect(rows.map((row) => sharesOfWhole(row).delivered)).toEqual([0.85, 0.84, 0.42])
  expect(rows.map((row) => pricesOf(rows, row))).toEqual([['2.8× your delay'], ['9% wasted'], []])
})
