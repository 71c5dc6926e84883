/** What the picture says about each path and link at one moment. */
import { min, sum } from 'd3'
import { wayOf } from '../../../scenario/link-ways.ts'
import { PathState } from '../../../run/codes.ts'
import { linksAtTime } from '../../../scenario/edits/link-state.ts'
import { endsName, linkName, numberedPathName, pathNames } from '../../../scenario/names.ts'
import { meanLossRate, type PathFigures } from '../../../scenario/path-figures.ts'
import { withRunMeans } from '../../../scenario/played-trace.ts'
import { followLinks } from '../../../scenario/routes.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { cutToLength } from '../../../text/fit.ts'
import { formatMbps, formatMs, formatNumber } from '../../../text/numbers.ts'
import { PATH_STATE_WORDS } from '../../kit/words.ts'
import { isBottleneck } from './roles.ts'

export interface LinkLook {
  id: string
  /** The followed flow's path over it, if there is just one. */
  pathIndex: number | undefined
  isUp: boolean
  /** Its path carries no new data. */
  isIdle: boolean
  description: string
}

/** What is to be written beside a path or a link. */
export interface Legend {
  /** From the fullest down; the picture takes the first that fits. */
  wordings: string[]
  /** The links that it may stand by, the best first. */
  linkIds: string[]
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
  /** They are of several links together, and so not of the link that they stand by. */
  isOfRoute: boolean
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
    isOfRoute: route.length > 1,
  }
}

const rateOf = ({ varies, bandwidthMbps }: WayFigures): string =>
  (varies ? 'mean ' : '') + formatMbps(bandwidthMbps)

/** Short of room, a bottleneck keeps its rate and drops its name. */
function wordingsOf(name: string, figures: Figures, trouble: string, keepsRate = false): string[] {
  const { back, lossRate, varies } = figures
  const [rate, delay] = [rateOf(figures), formatMs(figures.delayMs)]
  const loss = lossRate > 0 ? `${formatNumber(100 * lossRate, 2)}% loss` : ''
  const whole = figures.isOfRoute ? ' end to end' : ''
  const red = figures.hasRed ? 'RED' : ''
  const wayBack = back ? `back ${rateOf(back)}, ${formatMs(back.delayMs)}` : ''
  const wordings = [
    joined(name, joined(varies ? `${rate} in this run` : rate, delay, loss) + whole, red, wayBack, trouble),
    joined(name, joined(rate, delay, loss) + whole, red, wayBack, trouble),
    joined(name, joined(rate, delay, loss) + whole, red, back ? 'asymmetric' : '', trouble),
    joined(name, joined(rate, delay, loss) + whole, trouble),
    joined(name, joined(rate, delay) + whole, trouble),
    joined(name, trouble || rate + whole),
    ...(keepsRate && !trouble ? [rate] : []),
    ...(name ? abridgements(name).map((short) => joined(short, trouble)) : []),
    ...(name && trouble ? [trouble] : []),
  ]
  return [...new Set(wordings)]
}

/** Of a route's links that no other path takes: the one that names the path, its bottleneck, and then the middle one. */
function linksToStandBy(scenario: Scenario, route: string[], paths: string[][], name: string): string[] {
  const own = route.filter((id) => paths.every((other) => other === route || !other.includes(id)))
  const middle = (own.length - 1) / 2
  const rank = (id: string): number =>
    linkName(scenario, id) === name
      ? -2
      : isBottleneck(scenario, id)
        ? -1
        : Math.abs(own.indexOf(id) - middle)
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

  const ofPaths = paths.map((route, pathIndex): Legend => {
    const isCut = links.some(({ id, up }) => !up && route.includes(id))
    const trouble = [isCut && 'cut', isIdle(pathIndex) && PATH_STATE_WORDS[pathStates[pathIndex]]]
    const { from, to } = flow as SctpFlow
    const figures = figuresOf(stated, route, from, to)
    const name = names[pathIndex]
    const wordings = wordingsOf(name, figures, trouble.filter(Boolean).join(', '))
    const initial = name === numberedPathName(pathIndex) ? String(pathIndex + 1) : `${[...name][0]}…`
    return {
      wordings,
      initial,
      isOfPath: true,
      linkIds: linksToStandBy(scenario, route, paths, name),
      isOfBottleneck: false,
      pathIndex,
      isNeeded: true,
    }
  })

  const ofLinks: Legend[] = []
  const looks = links.map((link): LinkLook => {
    const { id, up } = link
    const users = [...paths.keys()].filter((index) => paths[index].includes(id))
    const pathIndex = users.length === 1 ? users[0] : undefined
    const ownName = link.label?.trim() ? linkName(scenario, id) : ''
    const name = users.some((index) => names[index] === ownName) ? '' : ownName
    const isOfBottleneck = isBottleneck(scenario, id)
    const figures = figuresOf(stated, [id], link.from, link.to)
    const wordings = wordingsOf(name, figures, up ? '' : 'cut', isOfBottleneck)
    const isWholePath = users.length > 0 && paths[users[0]].length === 1
    if (!isWholePath)
      ofLinks.push({
        wordings,
        linkIds: [id],
        isOfPath: false,
        pathIndex,
        isNeeded: name !== '',
        isOfBottleneck,
      })
    const spoken = [
      ...(isWholePath ? [] : [wordings[0]]),
      ...ofPaths.filter(({ linkIds }) => linkIds[0] === id).map((legend) => legend.wordings[0]),
    ]
    const description = `Link ${id} (${endsName(scenario, link)}): ${spoken.join('; ')}`
    return {
      id,
      pathIndex,
      isUp: up,
      isIdle: pathIndex !== undefined && isIdle(pathIndex),
      description,
    }
  })
  return {
    links: looks,
    legends: [...ofPaths, ...ofLinks.sort((a, b) => weightOf(b) - weightOf(a))],
  }
}
