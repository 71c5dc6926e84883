import { resolveOptions } from '../engine/schemes/settings.ts'
import { SCHEMES } from '../engine/schemes/table.ts'
import { knobName, knobsOf } from '../experiments/knobs.ts'
import { FULL_PAYLOAD_BYTES } from '../run/sizes.ts'
import { isTransfer } from '../scenario/flow-kinds.ts'
import { flowName, linkName, nodeName } from '../scenario/names.ts'
import { fewestHops } from '../scenario/routes.ts'
import { isRecord } from '../scenario/schema/lenient.ts'
import type { Flow, Link, Loss, Scenario, Trace } from '../scenario/types.ts'
import { chosenValues, type Rules, withChoices } from './allowed.ts'

/** The keys that steer no packet. Any other counts, so that a new setting is forbidden until it is allowed. */
const LOOKS = new Set(['title', 'notes', 'label', 'pathLabels', 'x', 'y', 'icon'])
/** Each step of a slider rounds a trace's rates to four figures. Thousands of steps stay within this share. */
const TRACE_ROUNDING = 0.05

/** For what no knob stands for. */
const KEY_WORDS: Record<string, string> = {
  from: 'ends',
  to: 'ends',
  path: 'route',
  queue: 'kind of queue',
  loss: 'loss model',
  reverseLoss: 'reverse loss model',
}

/** The keys at which two values differ, down to numbers, text and whole lists. */
function differences(a: unknown, b: unknown): string[][] {
  if (isRecord(a) && isRecord(b)) {
    const keys = [...new Set([...Object.keys(a), ...Object.keys(b)])].filter((key) => !LOOKS.has(key))
    return keys.flatMap((key) => differences(a[key], b[key]).map((rest) => [key, ...rest]))
  }
  const isSame =
    Array.isArray(a) && Array.isArray(b)
      ? a.length === b.length && a.every((item, index) => differences(item, b[index]).length === 0)
      : a === b
  return isSame ? [] : [[]]
}

function lossInEffect(loss: Loss | undefined): Loss {
  return !loss || (loss.model === 'list' && loss.packets.length === 0) ? { model: 'uniform', rate: 0 } : loss
}

/** A link with its defaults written out, so that writing one out is no change. */
function linkInEffect(link: Link, { events }: Scenario): Link {
  // A way back that is left out follows the events of the way forth, and one that is written out does not.
  const steady = (key: 'delayMs' | 'bandwidthMbps'): number | undefined =>
    events.some((event) => 'link' in event && event.link === link.id && 'set' in event && key in event.set)
      ? undefined
      : link[key]
  return {
    ...link,
    reverseDelayMs: link.reverseDelayMs ?? steady('delayMs'),
    reverseBandwidthMbps: link.reverseBandwidthMbps ?? steady('bandwidthMbps'),
    loss: lossInEffect(link.loss),
    reverseLoss: lossInEffect(link.reverseLoss),
  }
}

/** The same for a flow. A scheme that picks its own paths runs alike with any scheduler. */
function flowInEffect(flow: Flow, scenario: Scenario): object {
  if (!isTransfer(flow)) return { ...flow, path: flow.path ?? fewestHops(scenario, flow.from, flow.to) }
  const options = SCHEMES[flow.scheme].allowsScheduler
    ? flow.options
    : { ...flow.options, scheduler: undefined }
  return {
    ...{ messageBytes: FULL_PAYLOAD_BYTES, backupPaths: [], ...flow },
    options: resolveOptions({ ...flow, options }),
  }
}

function isRoundedFrom({ stepMs, mbps }: Trace, exact: Trace): boolean {
  const isNear = (rate: number, step: number): boolean =>
    Math.abs(rate - exact.mbps[step]) <= TRACE_ROUNDING * rate
  return stepMs === exact.stepMs && mbps.length === exact.mbps.length && mbps.every(isNear)
}

/** Items that came, went or changed places. Their order decides ties in a run. */
function listChanges<Item extends { id: string }>(
  noun: string,
  [before, after]: Item[][],
  nameOf: (item: Item, isAdded: boolean) => string,
): string[] {
  const isIn = (items: Item[]) => (item: Item) => items.some(({ id }) => id === item.id)
  const [kept, stayed] = [before.filter(isIn(after)), after.filter(isIn(before))]
  return [
    ...after
      .filter((item) => !stayed.includes(item))
      .map((item) => `the ${noun} (added ${nameOf(item, true)})`),
    ...before
      .filter((item) => !kept.includes(item))
      .map((item) => `the ${noun} (removed ${nameOf(item, false)})`),
    ...(kept.some(({ id }, index) => id !== stayed[index].id) ? [`the order of the ${noun}`] : []),
  ]
}

function inBoth<Item extends { id: string }>(before: Item[], after: Item[]): [Item, Item][] {
  return before.flatMap((item) =>
    after.filter(({ id }) => id === item.id).map((other): [Item, Item] => [item, other]),
  )
}

/**
 * What an attempt has changed that the challenge does not allow, each by name: "seed", "delay of Path 1". The
 * student's allowed choices are made again on the challenge's start, and whatever still differs is forbidden.
 */
export function forbiddenChanges(rules: Rules, attempt: Scenario): string[] {
  const choices = chosenValues(rules, attempt)
  const fair = withChoices(rules.scenario, choices)
  const knobs = new Map([...knobsOf(attempt), ...knobsOf(fair)].map((knob) => [knob.path, knob]))
  const named = (prefix: string, owner: string, before: object, after: object): string[] =>
    differences(before, after).map((keys) => {
      const knob = knobs.get(prefix + keys.join('.'))
      const words = KEY_WORDS[keys[0]] ?? keys[0].replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
      return knob ? knobName(knob) : `the ${words}${owner && ` of ${owner}`}`
    })
  const ofLink = ([link, own]: Link[]): string[] => {
    const [before, after] = [linkInEffect(link, fair), linkInEffect(own, attempt)]
    for (const side of ['trace', 'reverseTrace'] as const) {
      const mayScale = choices.some(({ path }) => path === `links.${link.id}.${side}.meanMbps`)
      if (mayScale && own[side] && link[side] && isRoundedFrom(own[side], link[side]))
        before[side] = own[side]
    }
    // A way back that merely follows a forbidden change is not a second one.
    for (const key of ['reverseDelayMs', 'reverseBandwidthMbps'] as const)
      if (link[key] === own[key]) before[key] = after[key]
    return named(`links.${link.id}.`, linkName(fair, link.id), before, after)
  }
  const ofFlow = ([flow, own]: Flow[]): string[] => {
    // Nor are the options that a forbidden scheme or profile brings along.
    const alike =
      isTransfer(flow) && isTransfer(own) ? { ...flow, scheme: own.scheme, profile: own.profile } : flow
    const prefix = `flows.${flow.id}.`
    return [
      ...named(prefix, flowName(flow), flow, alike),
      ...named(prefix, flowName(flow), flowInEffect(alike, fair), flowInEffect(own, attempt)),
    ]
  }
  const rest = ({ nodes, links, flows, ...others }: Scenario): object => others
  const changes = [
    ...listChanges('nodes', [fair.nodes, attempt.nodes], nodeName),
    ...listChanges('links', [fair.links, attempt.links], ({ id }, isAdded) =>
      linkName(isAdded ? attempt : fair, id),
    ),
    ...listChanges('flows', [fair.flows, attempt.flows], flowName),
    ...inBoth(fair.nodes, attempt.nodes).flatMap((pair) => named('nodes.', nodeName(pair[0]), ...pair)),
    ...inBoth(fair.links, attempt.links).flatMap(ofLink),
    ...inBoth(fair.flows, attempt.flows).flatMap(ofFlow),
    ...named('', '', rest(fair), rest(attempt)),
    ...choices.flatMap(({ fault }) => fault ?? []),
  ]
  return [...new Set(changes)]
}
