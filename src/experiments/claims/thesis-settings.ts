import { range } from 'd3-array'
import type { Axis } from '../sweep/plan.ts'
import { twoPaths } from './runs.ts'

export const PATH_B = { bandwidthMbps: 1, delayMs: 45 }
export const unequal = twoPaths(
  'A slow path beside a fast one, under CMT',
  { bandwidthMbps: 0.2, delayMs: 45 },
  PATH_B,
)
export const MBPS = { label: 'Throughput', unit: 'Mbps' }
export const SYMMETRIC = 'Gains are symmetric differences, 2(x − y)/(x + y), as the thesis’s are.'

export const BANDWIDTHS: Axis = {
  path: 'links.p1.bandwidthMbps',
  values: range(1, 11).map((tenths) => tenths / 10),
}
