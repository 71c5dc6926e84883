import { afterChange } from '../link-ways.ts'
import type { Link, LinkChange, Scenario } from '../types.ts'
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
