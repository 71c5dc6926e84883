import { expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { SCHEDULERS } from '../../engine/schemes/scheduler/table.ts'
import { SCHEMES } from '../../engine/schemes/table.ts'
import { pathNames } from '../../scenario/names.ts'
import { parallelPaths } from '../../scenario/presets/index.ts'
import { findIdleOptions } from '../idle-options.ts'
import { applyVariant } from '../variants.ts'
import { candidatesFor } from './candidates.ts'

const PATH = { bandwidthMbps: 1, delayMs: 45 }

function candidates(flow = {}, run = {}, paths = [PATH, PATH]) {
  const subject = { scenario: parallelPaths(paths, flow, run), flowIndex: 0 }
  return Object.fromEntries(
    candidatesFor(subject).map((each) => [
      each.id,
      { ...each, scenario: parseScenario(applyVariant(subject, each.changes)) },
    ]),
  )
}

test('every scheme, scheduler and remedy is tried once, and the user’s own is not repeated', () => {
  expect(Object.keys(candidates())).toEqual([
    'own',
    ...Object.keys(SCHEMES).flatMap((name) => (name === 'cmt' ? [] : `scheme:${name}`)),
    ...Object.keys(SCHEDULERS).flatMap((name) => (name === 'fill' ? [] : `scheduler:${name}`)),
    ...['windows-dynamic', 'windows-static', 'splitting', 'splitting-nr-sack', 'potentially-failed'].map(
      (id) => `remedy:${id}`,
    ),
    ...['path:0', 'path:1', 'buffer:4', 'buffer:16'],
  ])
})

test('each says what it changes, and whether it is a stand-in or has more memory', () => {
  const all = candidates({ sendBufferBytes: 32_768, options: { bufferSplitting: true } })
  expect(all['scheme:smt-amfr'].description).toBe('Scheme: CMT → SMT-AMFR')
  expect(all['remedy:splitting-nr-sack'].description).toBe('NR-SACK: off → on')
  expect(all['remedy:no-splitting'].description).toBe('Buffer splitting: on → off')
  expect(all['buffer:4']).toMatchObject({
    description: 'Receive buffer: 64 KiB → 256 KiB; Send buffer: 32 KiB → 128 KiB',
    advantage: 'more memory',
  })
  const standIns = Object.values(all).filter(({ standIn }) => standIn)
  expect(standIns.map(({ id }) => id)).toEqual(['bas', 'ods', 'smos', 'qa'].map((id) => `scheduler:${id}`))
})

test.each(Object.keys(SCHEMES))('under %s no candidate sets an option that does not apply', (scheme) => {
  for (const paths of [[PATH], [PATH, PATH]])
    for (const { scenario } of Object.values(candidates({ scheme }, {}, paths)))
      expect(findIdleOptions(scenario)).toEqual([])
})

test('a scheduler that the user’s scheme cannot take runs under CMT, and says so', () => {
  const all = candidates({ scheme: 'cmt-rev' })
  expect(all['buffer:16:cmt'].name).toBe('16 times the buffer, under CMT')
  expect(all['scheduler:blest']).toMatchObject({
    name: 'BLEST scheduler, under CMT',
    description: 'Scheme: CMT-Rev → CMT; Scheduler: Fill each window → BLEST',
  })
})

test('another scheme brings its own zones, and keeps the scheduler', () => {
  const all = candidates({ scheme: 'smt-amfr', options: { scheduler: 'ods', zonePivots: [0.1, 0.2] } })
  expect(all['scheme:cmt-rev'].scenario.flows[0].options).toEqual({ scheduler: 'ods' })
  expect(all['scheme:smt-afr'].scenario.flows[0].options).toEqual({ scheduler: 'ods' })
  expect(['own', 'scheme:cmt', 'scheme:sctp'].map((id) => all[id].standIn)).toEqual([true, true, false])
})

test('one path has nothing to schedule, split or leave out, and the largest buffer cannot grow', () => {
  const ids = Object.keys(candidates({ receiveBufferBytes: 2 ** 32 - 1 }, {}, [PATH]))
  expect(ids.filter((id) => /scheduler|splitting|path|buffer/.test(id))).toEqual([])
})

test('a path alone keeps its name, and is marked if the user’s events would switch it off', () => {
  const all = candidates({}, { events: [{ atSeconds: 5, flow: 'main', set: { activePaths: [0] } }] })
  const { scenario } = all['path:1']
  expect(scenario.flows[0]).toMatchObject({ scheme: 'sctp', paths: [['p2']] })
  expect(pathNames(scenario, scenario.flows[0])).toEqual(['Path 2'])
  expect([all['path:0'].advantage, all['path:1'].advantage]).toEqual([null, 'never switched off'])
})

test('a slow reader, a backup and a harmful remedy are each tried without', () => {
  const all = candidates({
    readRateMbps: 1,
    backupPaths: [1],
    scheme: 'smt-amfr',
    options: { scheduler: 'ods' },
  })
  expect(all['remedy:faster-reader'].scenario.flows[0].readRateMbps).toBeUndefined()
  expect(all['remedy:use-backup'].scenario.flows[0].backupPaths).toBeUndefined()
  expect(all['remedy:plain-cmt'].scenario.flows[0]).toMatchObject({ scheme: 'cmt', readRateMbps: 1 })
  expect(all['remedy:plain-cmt'].scenario.flows[0].options).toEqual({})
  expect(
    ['faster-reader', 'use-backup', 'plain-cmt'].map((id) => Boolean(all[`remedy:${id}`].advantage)),
  ).toEqual([true, true, false])
})
