import { ScenarioError } from '../error.ts'
import { afterChange } from '../link-ways.ts'
import type { Link, LinkChange, Scenario, ScenarioEvent } from '../types.ts'
import { addEvent, eventSeconds } from './events.ts'
import { patched } from './lists.ts'

export type LinkState = Link & { up: boolean }

function linkChanges({ events }: Pick<Scenario, 'events'>): LinkChange[] {
  return events
    .filter((event): event is LinkChange => 'link' in event && 'set' in event)
    .sort((a, b) => a.atSeconds - b.atSeconds)
}

/** These events no longer cut or restore their link. Whatever else they change stays. */
function withoutCuts(scenario: Scenario, changes: (LinkChange | undefined)[]): Scenario {
  const events = scenario.events.flatMap((event): ScenarioEvent[] => {
    const change = changes.find((each) => each === event)
    if (!change) return [event]
    const set = patched(change.set, { up: undefined })
    return Object.keys(set).length > 0 ? [{ ...change, set }] : []
  })
  return { ...scenario, events }
}

/** Every link as the events up to a moment have left it. */
export function linksAtTime(scenario: Pick<Scenario, 'links' | 'events'>, seconds: number): LinkState[] {
  const states = new Map(scenario.links.map((link) => [link.id, { ...link, up: true }]))
  for (const { link, set, atSeconds } of linkChanges(scenario))
    if (atSeconds <= seconds) states.set(link, afterChange(states.get(link)!, set))
  return [...states.values()]
}

/** Cuts or restores a link from a moment on. Done twice at one moment, it leaves no event behind. */
export function setLinkUp(scenario: Scenario, link: string, playheadSeconds: number, up: boolean): Scenario {
  const atSeconds = eventSeconds(playheadSeconds)
  const earlier = linkChanges(scenario).findLast(
    (change) => change.atSeconds === atSeconds && change.link === link && 'up' in change.set,
  )
  const rest = earlier ? withoutCuts(scenario, [earlier]) : scenario
  const isUp = linksAtTime(rest, atSeconds).find(({ id }) => id === link)?.up ?? up
  return isUp === up ? rest : addEvent(rest, { atSeconds, link, set: { up } })
}

/** A stretch of time in which a link is down. Without an end, it lasts for the rest of the run. */
export interface Outage {
  cutSeconds: number
  restoreSeconds?: number
}

/** The events that first cut a link, and then restore it. */
function outageEvents(scenario: Scenario, linkId: string): [cut?: LinkChange, restore?: LinkChange] {
  const changes = linkChanges(scenario).filter(({ link }) => link === linkId)
  const cutIndex = changes.findIndex(({ set }) => set.up === false)
  return cutIndex < 0 ? [] : [changes[cutIndex], changes.slice(cutIndex).find(({ set }) => set.up)]
}

export function firstOutage(scenario: Scenario, linkId: string): Outage | undefined {
  const [cut, restore] = outageEvents(scenario, linkId)
  return cut && { cutSeconds: cut.atSeconds, restoreSeconds: restore?.atSeconds }
}

/** Replaces a link's first outage, or takes it away. */
export function setFirstOutage(scenario: Scenario, link: string, outage: Outage | undefined): Scenario {
  const rest = withoutCuts(scenario, outageEvents(scenario, link))
  if (!outage) return rest
  const { cutSeconds, restoreSeconds } = outage
  if (restoreSeconds !== undefined && restoreSeconds <= cutSeconds)
    throw new ScenarioError('A link must be cut before it is restored.')
  const cut = addEvent(rest, { atSeconds: cutSeconds, link, set: { up: false } })
  return restoreSeconds === undefined
    ? cut
    : addEvent(cut, { atSeconds: restoreSeconds, link, set: { up: true } })
}
