import { wayOf } from '../../../scenario/link-ways.ts'
import { PathState } from '../../../run/codes.ts'
import { linksAtTime } from '../../../scenario/edits/link-state.ts'
import { endsName, linkName, numberedPathName, pathNames } from '../../../scenario/names.ts'
import { meanLossRate, type PathFigures, pathFigures } from '../../../scenario/path-figures.ts'
import type { Link, Scenario, SctpFlow } from '../../../scenario/types.ts'
import { formatMbps, formatMs, formatNumber } from '../../kit/format.ts'
import { PATH_STATE_WORDS } from '../../kit/words.ts'
import { abridgements } from './lettering.ts'

/** What the picture says about a link at one moment. */
export interface LinkLook {
  id: string
  /** The followed flow's path over it, if there is just one. */
  pathIndex: number | undefined
  isUp: boolean
  /** Its path carries no new data. */
  isIdle: boolean
  /** As the events so far have left it. */
  link: Link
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
  isCut: boolean
  /** It holds a name or a trouble, so it may stand on the link itself if there is no other room. */
  isNeeded: boolean
}

export interface Looks {
  links: LinkLook[]
  /** The weightiest first. */
  legends: Legend[]
}

const joined = (...parts: string[]): string => parts.filter(Boolean).join(' · ')

/** What the plain figures of some links leave unsaid. */
interface Traits {
  varies: boolean
  oddities: string
}

function traitsOf(links: Link[]): Traits {
  const differsBack = links.some(
    (link) => (link.reverseBandwidthMbps ?? link.reverseDelayMs ?? link.reverseTrace) !== undefined,
  )
  return {
    varies: links.some(({ trace }) => trace),
    oddities: joined(links.some(({ queue }) => queue) ? 'RED' : '', differsBack ? 'asymmetric' : ''),
  }
}

/** `isOfRoute` marks figures that are of several links together, and so not of the link that they stand by. */
function wordingsOf(
  name: string,
  figures: PathFigures & Traits,
  trouble: string,
  isOfRoute = false,
): string[] {
  const rate = (figures.varies ? 'mean ' : '') + formatMbps(figures.bandwidthMbps)
  const delay = formatMs(figures.delayMs)
  const loss = figures.lossRate > 0 ? `${formatNumber(100 * figures.lossRate, 2)}% loss` : ''
  const whole = isOfRoute ? ' end to end' : ''
  const wordings = [
    joined(name, joined(rate, delay, loss) + whole, figures.oddities, trouble),
    joined(name, joined(rate, delay, loss) + whole, trouble),
    joined(name, joined(rate, delay) + whole, trouble),
    joined(name, trouble || rate + whole),
    ...(name ? abridgements(name).map((short) => joined(short, trouble)) : []),
    ...(name && trouble ? [trouble] : []),
  ]
  return [...new Set(wordings)]
}

/** A route's links that no other path takes come first, and of those the middle one. */
function linksToStandBy(route: string[], paths: string[][]): string[] {
  const own = route.filter((id) => paths.every((other) => other === route || !other.includes(id)))
  const middle = (own.length - 1) / 2
  const fromMiddle = (id: string): number => Math.abs(own.indexOf(id) - middle)
  return own.length > 0 ? own.toSorted((a, b) => fromMiddle(a) - fromMiddle(b)) : route
}

export function looksOf(
  scenario: Scenario,
  flow: SctpFlow | undefined,
  seconds: number,
  pathStates: number[],
): Looks {
  const links = linksAtTime(scenario, seconds)
  const [paths, names] = flow ? [flow.paths, pathNames(scenario, flow)] : [[], []]
  const isIdle = (index: number): boolean => (pathStates[index] ?? PathState.Active) !== PathState.Active

  const ofPaths = paths.map((route, pathIndex): Legend => {
    const isCut = links.some(({ id, up }) => !up && route.includes(id))
    const trouble = [isCut && 'cut', isIdle(pathIndex) && PATH_STATE_WORDS[pathStates[pathIndex]]]
    const figures = {
      ...pathFigures({ ...scenario, links }, flow as SctpFlow, pathIndex),
      ...traitsOf(links.filter(({ id }) => route.includes(id))),
    }
    const name = names[pathIndex]
    const wordings = wordingsOf(name, figures, trouble.filter(Boolean).join(', '), route.length > 1)
    const initial = name === numberedPathName(pathIndex) ? String(pathIndex + 1) : `${[...name][0]}…`
    return {
      wordings,
      initial,
      isOfPath: true,
      linkIds: linksToStandBy(route, paths),
      pathIndex,
      isCut,
      isNeeded: true,
    }
  })

  const ofLinks: Legend[] = []
  const looks = links.map((link): LinkLook => {
    const { id, up, loss } = link
    const users = [...paths.keys()].filter((index) => paths[index].includes(id))
    const pathIndex = users.length === 1 ? users[0] : undefined
    const name = link.label?.trim() ? linkName(scenario, id) : ''
    const wordings = wordingsOf(
      name,
      { ...wayOf(link, false), lossRate: meanLossRate(loss), ...traitsOf([link]) },
      up ? '' : 'cut',
    )
    const isWholePath = users.length > 0 && paths[users[0]].length === 1
    if (!isWholePath)
      ofLinks.push({
        wordings,
        linkIds: [id],
        isOfPath: false,
        pathIndex,
        isCut: !up,
        isNeeded: !up || name !== '',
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
      link,
      description,
    }
  })
  return {
    links: looks,
    legends: [...ofPaths, ...ofLinks.sort((a, b) => Number(b.isNeeded) - Number(a.isNeeded))],
  }
}
