// Starting points for a link's figures. They are our own typical values, and no measurement.
import type { LinkFigures } from '../presets/parallel-paths.ts'
import type { Link, Scenario } from '../types.ts'
import { addLink, updateLink } from './links.ts'
import { NODE_TYPES, type NodeType, typeOf } from './nodes.ts'

export const TYPICAL_LINKS = {
  'Wi-Fi': { bandwidthMbps: 50, delayMs: 5, queuePackets: 100 },
  '4G': { bandwidthMbps: 20, delayMs: 30, queuePackets: 200 },
  '5G': { bandwidthMbps: 100, delayMs: 12, queuePackets: 500 },
  DSL: { bandwidthMbps: 16, delayMs: 12, queuePackets: 100 },
  Fibre: { bandwidthMbps: 300, delayMs: 2, queuePackets: 500 },
  // Up to a geostationary satellite and down again.
  Satellite: { bandwidthMbps: 20, delayMs: 300, queuePackets: 500 },
} satisfies Record<string, LinkFigures>
export type Technology = keyof typeof TYPICAL_LINKS

/** Any other new link: wide enough that those which the user has chosen decide the result. */
export const PLAIN_LINK: LinkFigures = { bandwidthMbps: 100, delayMs: 5, queuePackets: 200 }

type Ends = Pick<Link, 'from' | 'to'>

function typesAt({ nodes }: Scenario, { from, to }: Ends): NodeType[] {
  return nodes.filter(({ id }) => id === from || id === to).map(typeOf)
}

/** A link that ends at a satellite is half of the way up and down. */
export function typicalFigures(scenario: Scenario, ends: Ends, technology: Technology): LinkFigures {
  const figures = TYPICAL_LINKS[technology]
  const isHalf = technology === 'Satellite' && typesAt(scenario, ends).includes('satellite')
  return isHalf ? { ...figures, delayMs: figures.delayMs / 2 } : figures
}

/** The link gets these figures both ways, and the name too, unless the user has given it one. */
export function makeTypical(scenario: Scenario, linkId: string, technology: Technology): Scenario {
  const link = scenario.links.find(({ id }) => id === linkId)
  if (!link) return scenario
  return updateLink(scenario, linkId, {
    ...typicalFigures(scenario, link, technology),
    label: link.label && !Object.hasOwn(TYPICAL_LINKS, link.label) ? link.label : technology,
    trace: undefined,
    reverseTrace: undefined,
    reverseBandwidthMbps: undefined,
    reverseDelayMs: undefined,
  })
}

/** The new link is the last. Its figures suit its ends: from a phone to a cell tower, it is 4G. */
export function addTypicalLink(scenario: Scenario, from: string, to: string): Scenario {
  const types = typesAt(scenario, { from, to })
  const hasDevice = types.some((type) => NODE_TYPES[type].kind === 'host' && type !== 'server')
  const added = addLink(scenario, from, to, PLAIN_LINK)
  const { id } = added.links.at(-1)!
  if (types.includes('satellite')) return makeTypical(added, id, 'Satellite')
  if (hasDevice && types.includes('access-point')) return makeTypical(added, id, 'Wi-Fi')
  return hasDevice && types.includes('cell-tower') ? makeTypical(added, id, '4G') : added
}
