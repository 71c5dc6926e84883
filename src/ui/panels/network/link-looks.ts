import { linksAtTime } from '../../../scenario/edits/link-state.ts'
import { nodeName, pathName } from '../../../scenario/names.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { NetworkNode, Scenario } from '../../../scenario/types.ts'
import { formatMbps, formatMs, formatNumber } from '../../kit/format.ts'
import { PATH_STATE_WORDS } from '../../kit/words.ts'
import { PathState } from '../../../run/codes.ts'

/** What the picture says about a link at one moment. */
export interface LinkLook {
  id: string
  /** The followed flow's path over it, if there is just one. */
  pathIndex: number | undefined
  isUp: boolean
  /** Its path carries no new data. */
  isIdle: boolean
  bandwidthMbps: number
  /** From the fullest down; the picture takes the first that fits. */
  labels: string[]
  description: string
}

export function linkName({ nodes, links }: Scenario, linkId: string): string {
  const link = links.find(({ id }) => id === linkId)
  const nameOf = (id?: string): string => nodeName(nodes.find((node) => node.id === id) as NetworkNode)
  return link ? `${link.id} (${nameOf(link.from)} to ${nameOf(link.to)})` : linkId
}

export function linkLooks(
  scenario: Scenario,
  paths: string[][],
  seconds: number,
  pathStates: number[],
): LinkLook[] {
  return linksAtTime(scenario, seconds).map(({ id, up, bandwidthMbps, delayMs, loss }) => {
    const users = [...paths.keys()].filter((index) => paths[index].includes(id))
    const pathIndex = users.length === 1 ? users[0] : undefined
    const route = pathIndex === undefined ? [] : paths[pathIndex]
    const own = route.filter((each) => paths.every((other) => other === route || !other.includes(each)))
    const bearsName = pathIndex !== undefined && own[Math.floor((own.length - 1) / 2)] === id
    const name = bearsName ? pathName(pathIndex) : ''
    const state = (pathIndex === undefined ? undefined : pathStates[pathIndex]) ?? PathState.Active
    const isIdle = state !== PathState.Active
    const trouble = [!up && 'cut', bearsName && isIdle && PATH_STATE_WORDS[state]].filter(Boolean).join(', ')
    const lossRate = meanLossRate(loss)
    const [rate, delay] = [formatMbps(bandwidthMbps), formatMs(delayMs)]
    const lossy = lossRate > 0 ? `${formatNumber(100 * lossRate, 2)}% loss` : ''
    const labels = [
      [name, rate, delay, lossy, trouble],
      [name, rate, delay, trouble],
      [name, trouble || rate],
      [trouble || name || rate],
    ].map((parts) => parts.filter(Boolean).join(' · '))
    const description = `Link ${linkName(scenario, id)}: ${labels[0]}`
    return { id, pathIndex, isUp: up, isIdle, bandwidthMbps, labels, description }
  })
}
