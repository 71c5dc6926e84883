import { max, mean, min, range } from 'd3-array'
import { expect, test } from 'vitest'
import { resultOf } from '../../../../engine/testing/runs.ts'
import { recordRun } from '../../../../experiments/simulate.ts'
import { Chunk, Fate } from '../../../../run/codes.ts'
import { answerScene } from '../lesson.ts'
import { goodputOrDelay } from './video-call.ts'

const [download, call] = goodputOrDelay.steps

/** The mean over several seeds of the answer's run, as a multiple of that of the question's. */
function ratioOf(step, seeds, read) {
  const [before, after] = [step, answerScene(step)].map(({ scenario }) =>
    mean(range(1, seeds + 1), (seed) => read(resultOf({ ...scenario, seed }))),
  )
  return after / before
}

test('over several seeds too, minRTT gains a little in the download, and more than halves the call’s delay', () => {
  const gain = ratioOf(download, 4, (result) => result.goodputMbps)
  expect([gain > 1, gain < 1.1]).toEqual([true, true])
  expect(ratioOf(call, 4, (result) => result.goodputMbps)).toBeCloseTo(1, 2)
  expect(ratioOf(call, 10, (result) => result.messages.meanDelayMs)).toBeLessThan(0.5)
})

test('once the call is under way, each spike in the delay under minRTT follows a loss on Wi-Fi', () => {
  const { detail, overview } = recordRun(answerScene(call).scenario)
  const { fate, chunk, path, arriveSeconds } = detail.hops
  const losses = arriveSeconds.filter(
    (_, row) => fate[row] === Fate.Lost && chunk[row] === Chunk.DATA && path[row] === 1,
  )
  const { seconds, values } = overview.flows[0].messageDelayMs
  const spikes = seconds.filter((at, point) => at > 0.5 && values[point] > 25)
  expect(spikes.length).toBeGreaterThan(0)
  const sinceLoss = (at) => at - (losses.findLast((lost) => lost < at) ?? -Infinity)
  expect(max(spikes, sinceLoss)).toBeLessThan(0.25)
})

test('a frame has four fragments of at most 2 ms, and under round robin none beats the 45 ms of cellular', () => {
  const { detail, overview } = recordRun(call.scenario)
  const { chunk, tsn, bytes } = detail.hops
  const sizes = [1, 2, 3, 4, 5].map(
    (wanted) => bytes[tsn.findIndex((each, row) => each === wanted && chunk[row] === Chunk.DATA)],
  )
  expect(sizes).toEqual([1500, 1500, 1500, 48 + 644, 1500])
  expect((8 * 1500) / call.scenario.links[0].bandwidthMbps / 1000).toBe(2)
  const { seconds, values } = overview.flows[0].messageDelayMs
  // The first points are the waits of frames that have not arrived yet.
  expect(min(values.filter((_, point) => seconds[point] > 0.3))).toBeGreaterThan(45)
})
