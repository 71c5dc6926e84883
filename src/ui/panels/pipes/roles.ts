/** What each direction of each link does for the flows, which decides how it is drawn. */
import { least, max, min, sum } from 'd3'
import { linksAtTime } from '../../../scenario/edits/link-state.ts'
import { isCrossTraffic, isTransfer, routesOf } from '../../../scenario/flow-kinds.ts'
import { wayOf } from '../../../scenario/link-ways.ts'
import { followLinks } from '../../../scenario/routes.ts'
import type { Link, Scenario } from '../../../scenario/types.ts'

export interface Role {
  reverse: boolean
  /** Data takes it, or it is so slow that acks may fill it. Otherwise it is a thin line for acks. */
  isPipe: boolean
  /** It is the narrowest of some route, or several links pour more into it than it takes. Its queue gets room. */
  isBottleneck: boolean
  /** The highest rate that events give it; of a trace, the mean. */
  mbps: number
}

/** The direction that the data takes, and the way back. */
export type Roles = [main: Role, back: Role]

/** An ack is about a thirtieth of a packet, so acks can fill a way back that is this much slower. */
const ACK_FILLING_SHARE = 1 / 20
/** The bottlenecks are sought at the start, and after this many events. */
const MOST_MOMENTS = 20

function findRoles(scenario: Scenario): Map<string, Roles> {
  const { links, events } = scenario
  const moments = [0, ...events.slice(0, MOST_MOMENTS).map(({ atSeconds }) => atSeconds)]
  const states = moments.map((seconds) => linksAtTime(scenario, seconds))
  const roles = links.map((_, index) =>
    [false, true].map((reverse): Role => {
      const mbps = max(states, (state) => wayOf(state[index], reverse).bandwidthMbps) ?? 0
      return { reverse, isPipe: false, isBottleneck: false, mbps }
    }),
  )
  /** For each direction, the most that the routes can bring to it over each of the links before it. */
  const feeders = new Map<Role, Map<Role, number>>()
  for (const flow of scenario.flows.toSorted((a, b) => Number(isTransfer(b)) - Number(isTransfer(a)))) {
    for (const route of routesOf(scenario, flow)) {
      const hops = (followLinks(links, route, flow.from, flow.to) ?? []).map(({ linkIndex, reverse }) => ({
        role: roles[linkIndex].find((role) => role.reverse === reverse) as Role,
        rateIn: (state: Link[]) => wayOf(state[linkIndex], reverse).bandwidthMbps,
        both: roles[linkIndex],
      }))
      hops.forEach(({ role, both }, hop) => {
        if (role === both[1] && !both[0].isPipe) both.reverse()
        role.isPipe = true
        if (hop === 0) return
        const [inflows, feeder] = [feeders.get(role) ?? new Map<Role, number>(), hops[hop - 1].role]
        const mbps = min(hops.slice(0, hop), (earlier) => earlier.role.mbps) ?? 0
        feeders.set(role, inflows.set(feeder, (inflows.get(feeder) ?? 0) + mbps))
      })
      if (isCrossTraffic(flow)) continue
      for (const state of states) {
        const narrowest = least(hops, ({ rateIn }) => rateIn(state))
        if (narrowest) narrowest.role.isBottleneck = true
      }
    }
  }
  for (const [role, inflows] of feeders)
    role.isBottleneck ||=
      inflows.size > 1 && sum(inflows, ([feeder, mbps]) => Math.min(feeder.mbps, mbps)) > role.mbps
  for (const [main, back] of roles) {
    if (main.isPipe && back.mbps < ACK_FILLING_SHARE * main.mbps) back.isPipe = true
    main.isPipe = true
  }
  return new Map(links.map(({ id }, index) => [id, roles[index] as Roles]))
}

const known = new WeakMap<Scenario, Map<string, Roles>>()

export function rolesOf(scenario: Scenario, linkId: string): Roles {
  const roles = known.get(scenario) ?? findRoles(scenario)
  known.set(scenario, roles)
  return roles.get(linkId) as Roles
}

export function isBottleneck(scenario: Scenario, linkId: string): boolean {
  return rolesOf(scenario, linkId).some((role) => role.isBottleneck)
}
