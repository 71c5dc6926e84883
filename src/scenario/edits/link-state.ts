import { ScenarioError } from '../error.ts'
import { afterChange } from '../link-ways.ts'
import type { Link, LinkChange, Scenario, ScenarioEvent } from '../types.ts'
import { addEvent, eventSeconds, removeEvent, replaceEvent } from './events.ts'
import { patched } from './lists.ts'

export type LinkState = Link & { up: boolean }

/** Every link as the events up to a moment have left it. */
export function linksAtTime(
  { links, events }: Pick<Scenario, 'links' | 'events'>,
  seconds: number,
): LinkState[] {
  const states = new Map(links.map((link) => [link.id, { ...link, up: true }]))
  const changes = events.filter(
    (event): event is LinkChange => 'link' in event && 'set' in event && event.atSeconds <= seconds,
  )
  for (const { link, set } of changes.sort((a, b) => a.atSeconds - b.atSeconds))
    states.set(link, afterChange(states.get(link)!, set))
  return [...states.values()]
}

/** Cuts or restores a link from a moment on. Done twice at one moment, it leaves no event behind. */
export function setLinkUp(scenario: Scenario, link: string, playheadSeconds: number, up: boolean): Scenario {
  const atSeconds = eventSeconds(playheadSeconds)
  const index = scenario.events.findLastIndex(
    (event) =>
      event.atSeconds === atSeconds &&
      'link' in event &&
      event.link === link &&
      'set' in event &&
      'up' in event.set,
  )
  let rest = scenario
  if (index >= 0) {
    const earlier = scenario.events[index] as LinkChange
    const set = patched(earlier.set, { up: undefined })
    rest =
      Object.keys(set).length > 0
        ? replaceEvent(scenario, index, { ...earlier, set })
        : removeEvent(scenario, index)
  }
  const isUp = linksAtTime(rest, atSeconds).find(({ id }) => id === link)?.up ?? up
  return isUp === up ? rest : addEvent(rest, { atSeconds, link, set: { up } })
}

/** A stretch of time in which a link is down. Without an end, it lasts for the rest of the run. */
export interface Outage {
  cutSeconds: number
  restoreSeconds?: number
}

/** The events that first cut a link, and then restore it. */
function outageEvents({ events }: Scenario, linkId: string): [cut?: LinkChange, restore?: LinkChange] {
  const changes = events
    .filter((event): event is LinkChange => 'link' in event && 'set' in event && event.link === linkId)
    .sort((a, b) => a.atSeconds - b.atSeconds)
  const cutIndex = changes.findIndex(({ set }) => set.up === false)
  return cutIndex < 0 ? [] : [changes[cutIndex], changes.slice(cutIndex).find(({ set }) => set.up)]
}

export function firstOutage(scenario: Scenario, linkId: string): Outage | undefined {
  const [cut, restore] = outageEvents(scenario, linkId)
  return cut && { cutSeconds: cut.atSeconds, restoreSeconds: restore?.atSeconds }
}

/** Replaces a link's first outage, or takes it away. Whatever else its events change stays. */
export function setFirstOutage(scenario: Scenario, link: string, outage: Outage | undefined): Scenario {
  const old: unknown[] = outageEvents(scenario, link)
  const events = scenario.events.flatMap((event): ScenarioEvent[] => {
    if (!old.includes(event)) return [event]
    const set = patched((event as LinkChange).set, { up: undefined })
    return Object.keys(set).length > 0 ? [{ ...(event as LinkChange), set }] : []
  })
  if (!outage) return { ...scenario, events }
  const { cutSeconds, restoreSeconds } = outage
  if (restoreSeconds !== undefined && restoreSeconds <= cutSeconds)
    throw new ScenarioError('A link must be cut before it is restored.')
  const cut = addEvent({ ...scenario, events }, { atSeconds: cutSeconds, link, set: { up: false } })
  return restoreSeconds === undefined
    ? cut
    : addEvent(cut, { atSeconds: restoreSeconds, link, set: { up: true } })
}
