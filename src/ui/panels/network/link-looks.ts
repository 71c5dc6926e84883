import { linksAtTime } from '../../../scenario/edits/link-state.ts'
import { endsName, linkName, pathNames } from '../../../scenario/names.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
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

export function linkLooks(
  scenario: Scenario,
  flow: SctpFlow | undefined,
  seconds: number,
  pathStates: number[],
): LinkLook[] {
  const [paths, names] = flow ? [flow.paths, pathNames(scenario, flow)] : [[], []]
  return linksAtTime(scenario, seconds).map((link) => {
    const { id, up, bandwidthMbps, delayMs, loss } = link
    const users = [...paths.keys()].filter((index) => paths[index].includes(id))
    const pathIndex = users.length === 1 ? users[0] : undefined
    const route = pathIndex === undefined ? [] : paths[pathIndex]
    const own = route.filter((each) => paths.every((other) => other === route || !other.includes(each)))
    const bearsName = pathIndex !== undefined && own[Math.floor((own.length - 1) / 2)] === id
    const name = bearsName ? names[pathIndex] : link.label ? linkName(scenario, id) : ''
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
    const description = `Link ${id} (${endsName(scenario, link)}): ${labels[0]}`
    return { id, pathIndex, isUp: up, isIdle, bandwidthMbps, labels, description }
  })
}
