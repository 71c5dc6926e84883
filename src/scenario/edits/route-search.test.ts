import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkTopology } from '../checks/topology.ts'
import { link, scenarioOf, sctpFlow } from '../presets/parallel-paths.ts'
import { fewestHops } from '../routes.ts'
import { disjointRoutes, routeThrough, spareRoute } from './route-search.ts'

const ENDS = { from: 'A', to: 'B' }

/** Each link is named by its ends, with anything after them to tell twins apart. Capitals are hosts. */
function network(names) {
  const ids = [...new Set(['A', 'B', ...names.flatMap((name) => [name[0], name[1]])])]
  return {
    nodes: ids.map((id) => ({ id, kind: id < 'a' ? 'host' : 'router' })),
    links: names.map((name) => link(name, name[0], name[1], { bandwidthMbps: 1, delayMs: 1 })),
  }
}

const faults = (net, paths) => [...checkTopology(scenarioOf({ ...net, flows: [sctpFlow(paths)] }))]

test('the shortest route is given up when it would block a second', () => {
  const trap = network(['Aa', 'ab', 'bB', 'ac', 'cd', 'dB', 'Ae', 'ef', 'fb'])
  expect(disjointRoutes(trap, ENDS)).toEqual([
    ['Aa', 'ac', 'cd', 'dB'],
    ['Ae', 'ef', 'fb', 'bB'],
  ])
})

test('at most eight routes are proposed, and none through a host', () => {
  expect(disjointRoutes(network([...'0123456789'].map((n) => `AB${n}`)), ENDS)).toHaveLength(8)
  expect(disjointRoutes(network(['AC', 'CB']), ENDS)).toEqual([])
})

const randomLinks = fc
  .array(fc.shuffledSubarray([...'ABabcd'], { minLength: 2, maxLength: 2 }), { maxLength: 10, size: 'max' })
  .map((pairs) => pairs.map((pair, index) => pair.join('') + index))

test('there are as many routes as links in the smallest cut, and they share none', () => {
  fc.assert(
    fc.property(randomLinks, (names) => {
      const net = network(names)
      const routes = disjointRoutes(net, ENDS)
      const cuts = Array.from({ length: 16 }, (_, bits) => {
        const side = ['A', ...[...'abcd'].filter((_, index) => bits & (1 << index))]
        return net.links.filter(({ from, to }) => side.includes(from) !== side.includes(to)).length
      })
      expect(routes.length).toBe(Math.min(8, ...cuts))
      expect(new Set(routes.flat()).size).toBe(routes.flat().length)
      expect(faults(net, routes)).toEqual([])
    }),
    { numRuns: 500 },
  )
})

test('a rerouted path is a valid path over the chosen link', () => {
  fc.assert(
    fc.property(randomLinks, (names) => {
      const net = network(names)
      const current = fewestHops(net, 'A', 'B') ?? []
      for (const name of names) {
        const route = routeThrough(net, ENDS, name, current)
        if (current.includes(name)) expect(route).toEqual(current)
        if (!route) continue
        expect(route).toContain(name)
        expect(faults(net, [route])).toEqual([])
      }
    }),
    { numRuns: 300 },
  )
})

test('rerouting keeps what it can of the path', () => {
  expect(routeThrough(network(['Aa', 'aB', 'Ab', 'bB', 'ab']), ENDS, 'bB', ['Aa', 'aB'])).toEqual([
    'Aa',
    'ab',
    'bB',
  ])
})

test('a new path may share a bottleneck, but takes free links elsewhere', () => {
  const net = network(['Aa1', 'Aa2', 'ab', 'bB1', 'bB2'])
  const first = ['Aa1', 'ab', 'bB1']
  expect(spareRoute(net, sctpFlow([first]))).toBeUndefined()
  expect(routeThrough(net, ENDS, 'Aa2', [], first)).toEqual(['Aa2', 'ab', 'bB2'])
})

test('no route leads over a dead end', () => {
  expect(routeThrough(network(['Aa', 'aB', 'ab']), ENDS, 'ab')).toBeUndefined()
})
