import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkTopology } from '../checks/topology.ts'
import { link, scenarioOf, sctpFlow } from '../presets/parallel-paths.ts'
import { fewestHops } from '../routes.ts'
import { interfaceRoutes, routeThrough, spareRoute, usableLinks } from './route-search.ts'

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
  expect(interfaceRoutes(trap, ENDS)).toEqual([
    ['Aa', 'ac', 'cd', 'dB'],
    ['Ae', 'ef', 'fb', 'bB'],
  ])
})

test('at most eight routes are proposed, and none through a host', () => {
  expect(interfaceRoutes(network([...'0123456789'].map((n) => `AB${n}`)), ENDS)).toHaveLength(8)
  expect(interfaceRoutes(network(['AC', 'CB']), ENDS)).toEqual([])
})

test('a phone with two links to a server with one gets two paths, which share only the last link', () => {
  expect(interfaceRoutes(network(['Aa', 'Ab', 'ac', 'bc', 'cB']), ENDS)).toEqual([
    ['Aa', 'ac', 'cB'],
    ['Ab', 'bc', 'cB'],
  ])
  expect(interfaceRoutes(network(['Aa', 'aB1', 'aB2', 'aB3']), ENDS)).toHaveLength(3)
})

const randomLinks = fc
  .array(fc.shuffledSubarray([...'ABCabcde'], { minLength: 2, maxLength: 2 }), { maxLength: 13, size: 'max' })
  .map((pairs) => pairs.map((pair, index) => pair.join('') + index))

/** Every route from a node to B that visits no node twice, by trying them all. */
function allRoutes(names, node = 'A', visited = 'A') {
  if (node === 'B') return [[]]
  if (node === 'C') return []
  return names.flatMap((name) => {
    const next = name[0] === node ? name[1] : name[1] === node ? name[0] : node
    return visited.includes(next) ? [] : allRoutes(names, next, visited + next).map((rest) => [name, ...rest])
  })
}

const interfacesOf = (routes) => new Set(routes.flatMap((route) => [route[0], route.at(-1)]))
/** Each pair of routes counts each link that it shares. */
const sharing = (routes) =>
  routes
    .flat()
    .reduce(
      (pairs, name, index, all) => pairs + all.slice(0, index).filter((other) => other === name).length,
      0,
    )

function* choices(items, count) {
  if (count === 0) return yield []
  for (const [index, item] of items.entries())
    for (const rest of choices(items.slice(index + 1), count - 1)) yield [item, ...rest]
}

test('on random networks, every usable interface gets a path, by the fewest paths that share the least', () => {
  fc.assert(
    fc.property(randomLinks, (names) => {
      const net = network(names)
      const [routes, possible] = [interfaceRoutes(net, ENDS), allRoutes(names)]
      const usable = interfacesOf(possible)
      expect(faults(net, routes)).toEqual([])
      expect(new Set(routes.map(String)).size).toBe(routes.length)
      if (routes.length < 8) expect(interfacesOf(routes)).toEqual(usable)
      if (routes.length === 0 || routes.length > 3 || possible.length > 30) return
      const covering = (count) =>
        [...choices(possible, count)].filter((set) => interfacesOf(set).size === usable.size)
      expect(covering(routes.length - 1)).toEqual([])
      expect(sharing(routes)).toBe(Math.min(...covering(routes.length).map(sharing)))
    }),
    { numRuns: 1000 },
  )
})

test('on random networks, a link is usable, and can be routed over, just if some route takes it', () => {
  fc.assert(
    fc.property(randomLinks, (names) => {
      const net = network(names)
      const taken = new Set(allRoutes(names).flat())
      expect(new Set(usableLinks(net, ENDS).map(({ id }) => id))).toEqual(taken)
      expect(new Set(names.filter((name) => routeThrough(net, ENDS, name)))).toEqual(taken)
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
  expect(spareRoute(net, sctpFlow([first]))).toEqual(['Aa2', 'ab', 'bB2'])
  expect(spareRoute(net, sctpFlow([first, ['Aa2', 'ab', 'bB2']]))).toBeUndefined()
  expect(routeThrough(net, ENDS, 'Aa2', [], first)).toEqual(['Aa2', 'ab', 'bB2'])
})

test('no route leads over a dead end', () => {
  expect(routeThrough(network(['Aa', 'aB', 'ab']), ENDS, 'ab')).toBeUndefined()
})
