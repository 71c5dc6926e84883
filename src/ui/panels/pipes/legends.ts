/** What the picture says about each path and link at one moment. */
import { min, sum } from 'd3'
import { routesOf } from '../../../scenario/flow-kinds.ts'
import { wayOf } from '../../../scenario/link-ways.ts'
import { PathState } from '../../../run/codes.ts'
import { type LinkState, linksAtTime } from '../../../scenario/edits/link-state.ts'
import { endsName, numberedPathName, pathNames } from '../../../scenario/names.ts'
import { meanLossRate, type PathFigures } from '../../../scenario/path-figures.ts'
import { withRunMeans } from '../../../scenario/played-trace.ts'
import { printable, shorten } from '../../../scenario/quote.ts'
import { followLinks } from '../../../scenario/routes.ts'
import type { Link, Scenario, SctpFlow } from '../../../scenario/types.ts'
import { cutToLength } from '../../../text/fit.ts'
import { formatMbps, formatMs, formatNumber } from '../../../text/numbers.ts'
import { PATH_STATE_WORDS } from '../../kit/words.ts'
import { isBottleneck } from './roles.ts'

export interface LinkLook {
  id: string
  /** The followed flow's path over it, if there is just one. */
  pathIndex: number | undefined
  /** Its path carries no new data. */
  isIdle: boolean
  description: string
}

/** What is to be written beside a path or a link. */
export interface Legend {
  /** The links that it may stand by, the best first, each with its wordings from the fullest down. */
  options: { linkId: string; wordings: string[] }[]
  /** The last resort of a path: its number, or the first letter of its name. */
  initial?: string
  isOfPath: boolean
  /** The path whose colour it has. */
  pathIndex: number | undefined
  /** It holds a name, so it may stand on the link itself if there is no other room. */
  isNeeded: boolean
  isOfBottleneck: boolean
}

export interface Looks {
  links: LinkLook[]
  /** The weightiest first. */
  legends: Legend[]
}

/** A name, and ever shorter beginnings of it. */
export function abridgements(name: string): string[] {
  const lengths = [28, 20, 14, 10, 7, 4].filter((length) => length < name.length - 2)
  return [name, ...lengths.map((length) => cutToLength(name, length))]
}

const joined = (...parts: string[]): string => parts.filter(Boolean).join(' · ')

/** Of one direction of a link or a route. */
interface WayFigures extends Pick<PathFigures, 'bandwidthMbps' | 'delayMs'> {
  varies: boolean
}

interface Figures extends WayFigures {
  lossRate: number
  hasRed: boolean
  /** Only if some link sets its way back apart. */
  back: WayFigures | undefined
}

/** Along some links, from one node to another. */
function figuresOf(scenario: Scenario, route: string[], from: string, to: string): Figures {
  const hops = followLinks(scenario.links, route, from, to) ?? []
  const links = hops.map(({ linkIndex }) => scenario.links[linkIndex])
  const wayFigures = (isBack: boolean): WayFigures => {
    const ways = hops.map(({ reverse }, hop) => wayOf(links[hop], reverse !== isBack))
    return {
      bandwidthMbps: min(ways, ({ bandwidthMbps }) => bandwidthMbps) ?? 0,
      delayMs: sum(ways, ({ delayMs }) => delayMs),
      varies: ways.some(({ trace }) => trace),
    }
  }
  const differsBack = links.some(
    (link) => (link.reverseBandwidthMbps ?? link.reverseDelayMs ?? link.reverseTrace) !== undefined,
  )
  const losses = hops.map(({ reverse }, hop) => meanLossRate(links[hop][reverse ? 'reverseLoss' : 'loss']))
  return {
    ...wayFigures(false),
    lossRate: losses.reduce((lost, rate) => lost + (1 - lost) * rate, 0),
    hasRed: links.some(({ queue }) => queue),
    back: differsBack ? wayFigures(true) : undefined,
  }
}

const rateOf = ({ varies, bandwidthMbps }: WayFigures): string =>
  (varies ? 'mean ' : '') + formatMbps(bandwidthMbps)

/** Short of room, a bottleneck keeps its rate and drops its name. */
function wordingsOf(name: string, figures: Figures, trouble: string, keepsRate = false): string[] {
  const { back, lossRate, varies } = figures
  const [rate, delay] = [rateOf(figures), formatMs(figures.delayMs)]
  const loss = lossRate > 0 ? `${formatNumber(100 * lossRate, 2)}% loss` : ''
  const red = figures.hasRed ? 'RED' : ''
  const wayBack = back ? `back ${rateOf(back)}, ${formatMs(back.delayMs)}` : ''
  const wordings = [
    joined(name, varies ? `${rate} in this run` : rate, delay, loss, red, wayBack, trouble),
    joined(name, rate, delay, loss, red, wayBack, trouble),
    joined(name, rate, delay, loss, red, back ? 'asymmetric' : '', trouble),
    joined(name, rate, delay, loss, trouble),
    joined(name, rate, delay, trouble),
    joined(name, trouble || rate),
    ...(keepsRate && !trouble ? [rate] : []),
    ...(name ? abridgements(name).map((short) => joined(short, trouble)) : []),
    ...(name && trouble ? [trouble] : []),
  ]
  return [...new Set(wordings)]
}

/** Links that share a label need no mark to tell them apart here, as their places do that. */
function labelOf({ label = '' }: Link): string {
  return shorten(printable(label).trim())
}

/** Of a route's links that no other path takes: the one that names the path, its bottleneck, and then the middle one. */
function linksToStandBy(scenario: Scenario, route: string[], paths: string[][], name: string): string[] {
  const own = route.filter((id) => paths.every((other) => other === route || !other.includes(id)))
  const middle = (own.length - 1) / 2
  const isNamed = (id: string): boolean =>
    scenario.links.some((link) => link.id === id && labelOf(link) === name)
  const rank = (id: string): number =>
    Math.abs(own.indexOf(id) - middle) -
    own.length * (2 * Number(isNamed(id)) + Number(isBottleneck(scenario, id)))
  return own.length > 0 ? own.toSorted((a, b) => rank(a) - rank(b)) : route
}

function weightOf({ isOfBottleneck, isNeeded }: Legend): number {
  return 2 * Number(isOfBottleneck) + Number(isNeeded)
}

export function looksOf(
  scenario: Scenario,
  flow: SctpFlow | undefined,
  seconds: number,
  pathStates: number[],
): Looks {
  const links = linksAtTime(scenario, seconds)
  const stated = { ...scenario, links: linksAtTime(withRunMeans(scenario), seconds) }
  const [paths, names] = flow ? [flow.paths, pathNames(scenario, flow)] : [[], []]
  const isIdle = (index: number): boolean => (pathStates[index] ?? PathState.Active) !== PathState.Active

  const figuresOfLink = ({ id, from, to }: Link): Figures => figuresOf(stated, [id], from, to)
  const usedIds = new Set(scenario.flows.flatMap((each) => routesOf(scenario, each).flat()))

  // A label's figures are those of the link that it stands by. If there is room, those of the whole path follow.
  const ofPaths = paths.map((route, pathIndex): Legend => {
    const { from, to } = flow as SctpFlow
    const name = names[pathIndex]
    const whole = figuresOf(stated, route, from, to)
    const options = linksToStandBy(scenario, route, paths, name).map((linkId) => {
      const link = links.find(({ id }) => id === linkId) as LinkState
      const trouble = [!link.up && 'cut', isIdle(pathIndex) && PATH_STATE_WORDS[pathStates[pathIndex]]]
      const figures = route.length > 1 ? figuresOfLink(link) : whole
      const wordings = wordingsOf(name, figures, trouble.filter(Boolean).join(', '))
      const rate = whole.bandwidthMbps === figures.bandwidthMbps ? '' : `${rateOf(whole)}, `
      const fullest = `${wordings[0]} (${rate}${formatMs(whole.delayMs)} end to end)`
      return { linkId, wordings: route.length > 1 ? [fullest, ...wordings] : wordings }
    })
    const initial = name === numberedPathName(pathIndex) ? String(pathIndex + 1) : `${[...name][0]}…`
    return { options, initial, isOfPath: true, isOfBottleneck: false, pathIndex, isNeeded: true }
  })

  const ofLinks: Legend[] = []
  const looks = links.map((link): LinkLook => {
    const { id, up } = link
    const users = [...paths.keys()].filter((index) => paths[index].includes(id))
    const pathIndex = users.length === 1 ? users[0] : undefined
    const ownName = labelOf(link)
    const name = users.some((index) => names[index] === ownName) ? '' : ownName
    const isOfBottleneck = isBottleneck(scenario, id)
    const state = !up ? 'cut' : usedIds.has(id) || usedIds.size === 0 ? '' : 'no flow uses it'
    const wordings = wordingsOf(name, figuresOfLink(link), state, isOfBottleneck)
    const isWholePath = users.length > 0 && paths[users[0]].length === 1
    if (!isWholePath)
      ofLinks.push({
        options: [{ linkId: id, wordings }],
        isOfPath: false,
        pathIndex,
        isNeeded: name !== '',
        isOfBottleneck,
      })
    const asPath = ofPaths.find(({ options }) => options[0].linkId === id && (isWholePath || !name))
    const description = `Link ${id} (${endsName(scenario, link)}): ${(asPath?.options[0].wordings ?? wordings)[0]}`
    return {
      id,
      pathIndex,
      isIdle: pathIndex !== undefined && isIdle(pathIndex),
      description,
    }
  })
  return {
    links: looks,
    legends: [...ofPaths, ...ofLinks.sort((a, b) => weightOf(b) - weightOf(a))],
  }
}
