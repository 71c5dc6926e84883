import { expect, test } from 'vitest'
import { recordRun } from '../../../experiments/simulate.ts'
import { routedPaths } from '../../../scenario/presets/routed-paths.ts'
import { CHARTS } from './catalogue.ts'

test('the TSN chart has a point for each sending, and one for each arrival at the receiver', () => {
  const link = { bandwidthMbps: 10, delayMs: 10 }
  const path = { entry: link, core: { ...link, loss: { model: 'list', packets: [2] } }, exit: link }
  const run = recordRun(routedPaths([path], { transferBytes: 3 * 1452 }, { durationSeconds: 5 }))
  const all = run.overview
  const [sent, received] = CHARTS.tsn.series({ run, flowIndex: 0, interval: [0, 5], all, own: all.flows[0] })
  expect([sent.y, received.y]).toEqual([
    [1, 2, 3, 2],
    [1, 3, 2],
  ])
})
