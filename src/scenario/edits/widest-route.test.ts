import { expect, test } from 'vitest'
import { routesOf } from '../flow-kinds.ts'
import { parallelPaths, tcpFlow } from '../presets/parallel-paths.ts'
import { addFlow } from './flows.ts'

const network = (...links) => parallelPaths(links.map((link) => ({ delayMs: 10, ...link })))
const added = (...args) => addFlow(...args).flows.at(-1)
const uneven = network({ bandwidthMbps: 0.2, reverseBandwidthMbps: 5 }, { bandwidthMbps: 1 })

test('a new flow takes the route that is widest in its own direction', () => {
  expect(added(uneven, 'tcp', 'A', 'B').path).toEqual(['p2'])
  expect(added(uneven, 'cbr', 'A', 'B')).toMatchObject({ path: ['p2'], rateMbps: 0.25 })
  expect(routesOf(uneven, added(uneven, 'tcp', 'B', 'A'))).toEqual([['p1']])
})

test('a flow without a path takes the fewest hops, and a new one names none where those are as wide', () => {
  expect(routesOf(uneven, tcpFlow())).toEqual([['p1']])
  expect(added(network({ bandwidthMbps: 1 }, { bandwidthMbps: 1 }), 'tcp', 'A', 'B')).not.toHaveProperty(
    'path',
  )
})
