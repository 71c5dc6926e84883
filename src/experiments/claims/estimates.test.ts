import { expect, test } from 'vitest'
import { RandomStream } from '../../engine/core/random.ts'
import { endsOf, gainOf, meanOf, symmetricGainOf } from './estimates.ts'

const near = (mean, margin) => ({ mean: expect.closeTo(mean, 2), margin: expect.closeTo(margin, 2) })

test('one scenario has Student’s interval', () => {
  // A deviation of 1, and t = 4.303 for two degrees of freedom.
  expect(meanOf([[1, 2, 3]])).toMatchObject(near(2, 4.303 / Math.sqrt(3)))
})

test('a difference between scenarios does not widen the interval', () => {
  // Each mean has a variance of 1/3, and together they have four degrees of freedom: t = 2.776.
  const cells = [
    [1, 2, 3],
    [101, 102, 103],
  ]
  expect(meanOf(cells)).toMatchObject(near(52, (2.776 * Math.sqrt(2 / 3)) / 2))
})

test('single runs have no interval, and there is no mean while a run is missing', () => {
  expect(meanOf([[1], [3]])).toMatchObject({ mean: 2, margin: null })
  expect(meanOf([[1, NaN]]).mean).toBeNaN()
})

test('luck that two schemes share cancels in their gain', () => {
  expect(gainOf([[15, 30, 45]], [[10, 20, 30]])).toMatchObject(near(50, 0))
})

test('a symmetric difference is taken about the mean of the two', () => {
  // The ratio is 3, give or take 4.303 × 0.1 / √3, and 200(r − 1)/(r + 1) has a slope of 25 there.
  expect(symmetricGainOf([[29, 30, 31]], [[10, 10, 10]])).toMatchObject(near(100, 6.21))
})

test('the interval of a gain holds the true gain about 19 times in 20', () => {
  const random = new RandomStream(1, 'coverage')
  const noisy = (means) => means.map((mean) => [1, 2, 3].map(() => mean * (0.8 + 0.4 * random.next())))
  const hits = Array.from({ length: 1000 }, () =>
    endsOf(gainOf(noisy([11, 22, 33]), noisy([10, 20, 30]))),
  ).filter(([low, high]) => low < 10 && 10 < high)
  expect(hits.length).toBeGreaterThan(925)
  expect(hits.length).toBeLessThan(975)
})
