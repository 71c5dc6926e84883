import { expect, test } from 'vitest'
import { parseLink, parseScenario } from '../engine/read-scenario.ts'
import { addFlow } from './edits/flows.ts'
import { labelLink, labelPath } from './edits/labels.ts'
import { addLink, removeLinks } from './edits/links.ts'
import { updateNode } from './edits/nodes.ts'
import { addPath, removePath } from './edits/paths.ts'
import { encodeLink } from './link.ts'
import { linkName, pathNames } from './names.ts'
import { parallelPaths, sctpFlow } from './presets/parallel-paths.ts'
import { routedPaths } from './presets/routed-paths.ts'
import { tcpRival } from './presets/situations.ts'

const LINK = { bandwidthMbps: 1, delayMs: 10 }
const direct = (pathLabels?) => parallelPaths([LINK, LINK, LINK], { pathLabels })
const paths = (scenario, flow = 0) => pathNames(scenario, scenario.flows[flow])
const links = (scenario) => scenario.links.map(({ id }) => linkName(scenario, id))

test('a path of one link and that link have one name, whichever holds the label', () => {
  const scenario = labelLink(direct(['Wi-Fi', '', ' ']), 'p2', 'LTE')
  expect(paths(scenario)).toEqual(['Wi-Fi', 'LTE', 'Path 3'])
  expect(links(scenario)).toEqual(['Wi-Fi', 'LTE', 'Path 3'])
  const renamed = labelPath(labelLink(scenario, 'p1', 'Cable'), 'main', 1, '5G')
  expect(paths(renamed)).toEqual(['Cable', '5G', 'Path 3'])
  expect(links(renamed)).toEqual(['Cable', '5G', 'Path 3'])
})

test('any other link is named by its ends, and by its id too if it has a twin', () => {
  const routed = routedPaths([{ entry: LINK, core: { ...LINK, label: 'Core' }, exit: LINK }], {}, {})
  expect(links(routed)).toEqual(['Sender–R1a', 'Core', 'R1b–Receiver'])
  expect(links(addLink(routed, 'A', 'R1a')).at(-1)).toBe('Sender–R1a (link1)')
})

test('a path takes its name from the named link that sets it apart', () => {
  const named = (label) => ({ ...LINK, label })
  const routed = routedPaths(
    [
      { entry: named('DSL'), core: LINK, exit: named('Wi-Fi') },
      { entry: LINK, core: LINK, exit: named('4G') },
      { entry: LINK, core: LINK, exit: LINK },
    ],
    {},
    {},
  )
  expect(paths(routed)).toEqual(['DSL', '4G', 'Path 3'])
  expect(paths(updateNode(routed, 'B', { icon: 'phone' }))).toEqual(['Wi-Fi', '4G', 'Path 3'])
  expect(paths(labelPath(routed, 'main', 1, 'Mobile'))).toEqual(['DSL', 'Mobile', 'Path 3'])
  expect(paths(tcpRival())).toEqual(['Path 1', 'Path 2'])
  expect(paths(labelLink(tcpRival(), 'out2', '4G'))).toEqual(['Path 1', '4G'])
})

test('a second flow calls the same links by the same names, and a name never means two links', () => {
  expect(paths(addFlow(direct(['Wi-Fi', 'LTE', '']), 'sctp', 'A', 'B'), 1)).toEqual([
    'Wi-Fi',
    'LTE',
    'Path 3',
  ])
  const scenario = direct()
  scenario.flows.push(sctpFlow([['p2']], { id: 'other' }))
  expect(links(scenario)).toEqual(['Sender–Receiver (p1)', 'Sender–Receiver (p2)', 'Path 3'])
  expect(paths(direct(['LTE', 'LTE', '']))).toEqual(['LTE (1)', 'LTE (2)', 'Path 3'])
})

test('labels stay with their paths as others come and go', () => {
  const scenario = direct(['Wi-Fi', 'LTE', ''])
  expect(addPath(removePath(scenario, 'main', 0), 'main').flows[0]).toMatchObject({
    pathLabels: ['LTE', '', ''],
  })
  expect(removeLinks(scenario, ['p1', 'p2']).flows[0]).not.toHaveProperty('pathLabels')
})

test('a name is one short line, and is not cut inside a character', () => {
  const [long, broken] = paths(direct([`a${'🛰'.repeat(60)}`, 'up\n\u001blink', '']))
  expect(long).toBe(`a${'🛰'.repeat(19)}…`)
  expect(broken).toBe('up link')
})

test('labels come through a link, and there must be one for each path', () => {
  const scenario = labelLink(direct(['<b>Wi-Fi</b>', '', '']), 'p2', '=LTE')
  expect(paths(parseLink(encodeLink({ scenario })).scenario)).toEqual(['<b>Wi-Fi</b>', '=LTE', 'Path 3'])
  expect(() => parseScenario(direct(['Wi-Fi']))).toThrow(/pathLabels.*found 1.*one for each path \(3\)/)
})
