import { expect, test } from 'vitest'
import { over } from '../../engine/testing/runs.ts'
import { parallelPaths, PRESETS } from '../../scenario/presets/index.ts'
import { tcpFlow } from '../../scenario/presets/parallel-paths.ts'
import { ns2Script } from './script.ts'

const NS2 = { profile: 'ns-2' }
const plain = (flow, run) =>
  over(
    [
      [1, 10],
      [1, 20],
    ],
    { ...NS2, ...flow },
    run,
  )
const withLink = (figures) => parallelPaths([{ bandwidthMbps: 1, delayMs: 10, ...figures }], NS2)

test.each([
  ['the scheme smt-amfr', plain({ scheme: 'smt-amfr' })],
  ['the profile rfc9260', plain({ profile: 'rfc9260' })],
  ['transferBytes', plain({ transferBytes: 10_000 })],
  ['stopSeconds', plain({ stopSeconds: 5 })],
  ['backupPaths', plain({ backupPaths: [1] })],
  ['a messageBytes above 1452', plain({ messageBytes: 1456 })],
  ['a messageBytes below 720', plain({ messageBytes: 716 })],
  ['not a multiple of 4', plain({ messageBytes: 1001 })],
  ['readRateMbps', plain({ readRateMbps: 1 })],
  ['the option scheduler: blest', plain({ options: { scheduler: 'blest' } })],
  ['the option nrSack', plain({ options: { nrSack: true } })],
  ['jitterMs (link p1)', withLink({ jitterMs: 2 })],
  [
    'burst loss',
    withLink({ loss: { model: 'burst', goodToBad: 0.1, badToGood: 0.5, rateGood: 0, rateBad: 1 } }),
  ],
  ['drops one packet', plain({}, { events: [{ atSeconds: 1, link: 'p1', drop: { chunk: 'DATA' } }] })],
  ['sets activePaths', plain({}, { events: [{ atSeconds: 1, flow: 'main', set: { activePaths: [0] } }] })],
  ['more than one SCTP flow', PRESETS.find(({ name }) => name === 'shared-bottleneck').scenario],
])('the refusal names %s', (what, scenario) => {
  expect(() => ns2Script(scenario)).toThrow(what)
})

test('a run that could reach the stall is warned of, unless its messages are unordered', () => {
  const warnings = (durationSeconds, options = {}) =>
    ns2Script(plain({ options }, { durationSeconds })).warnings
  expect(warnings(600)).toEqual([expect.stringContaining('65,535')])
  expect([warnings(300), warnings(600, { unordered: true })]).toEqual([[], []])
})

test('a TCP flow is carried, alone too, under a name that is not the user’s, and CUBIC with a warning', () => {
  const alone = (congestionControl) =>
    ns2Script({ ...withLink(), flows: [tcpFlow({ id: '[mine]', congestionControl })] })
  expect(alone('reno').script.match(/.*mine.*/g)).toEqual(['# TCP flow _mine_'])
  expect([alone('reno').warnings, alone('cubic').warnings]).toEqual([
    [],
    [expect.stringContaining('RFC 9438')],
  ])
})

test("users' text reaches only comments, without a character of Tcl", () => {
  const text = 'mine[x]$y{"\\;\nmine'
  const { script } = ns2Script(plain({ id: text }, { title: text, notes: text }))
  expect(script.split('\n').filter((line) => line.includes('mine'))).toEqual([
    '# mine_x__y_____mine',
    '# Flow mine_x__y_____mine',
  ])
})
