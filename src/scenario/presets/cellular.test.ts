import { expect, test } from 'vitest'
import { recordRun } from '../../experiments/simulate.ts'
import { rateMbps } from '../../run/series.ts'
import { varyingCellular } from './cellular.ts'

test('in the tunnel Wi-Fi keeps sending, but delivery stops until the stuck chunks are sent again', () => {
  const { deliveredBytes, paths } = recordRun({ ...varyingCellular(), durationSeconds: 34 }).overview.flows[0]
  expect(paths.map((path) => rateMbps(path.arrivedBytes, 30.5, 34))).toEqual([0, expect.closeTo(0.97, 1)])
  expect(rateMbps(deliveredBytes, 30.5, 31.2)).toBe(0)
  expect(rateMbps(deliveredBytes, 31.2, 34)).toBeGreaterThan(0.5)
})
