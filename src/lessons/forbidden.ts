import { resolveOptions } from '../engine/schemes/settings.ts'
import { knobName } from '../experiments/knob-label.ts'
import { knobsOf } from '../experiments/knobs.ts'
import { FULL_PAYLOAD_BYTES } from '../run/sizes.ts'
import { patched } from '../scenario/edits/lists.ts'
import { isTransfer } from '../scenario/flow-kinds.ts'
import { traceMeanMbps } from '../scenario/link-ways.ts'
import { flowName, linkName, nodeName } from '../scenario/names.ts'
import { isRecord } from '../scenario/schema/lenient.ts'
import type { Flow, Link, Scenario, SctpFlow, Trace } from '../scenario/types.ts'
import type { Challenge } from './challenge.ts'

type Rules = Pick<Challenge, 'scenario' | 'mayChange'>

/** The keys that steer no packet. Any other counts, so that a new setting is forbidden until it is allowed. */
const LOOKS = new Set(['title', 'notes', 'label', 'pathLabels', 'x', 'y'])
const NO_LOSS = { model: 'uniform', rate: 0 }
/** What a flow's keys mean when they are left out, where that can also be written. */
const ABSENT = { messageBytes: FULL_PAYLOAD_BYTES, backupPaths: [] }
/** Scaling a trace rounds each rate to four figures, and a slider scales it many times over. */
const TRACE_ROUNDING = 0.01

/** For what no knob stands for. */
const KEY_WORDS: Record<string, string> = {
  from: 'ends',
  to: 'ends',
  path: 'route',
  queue: 'kind of queue',
  loss: 'loss model',
  reverseLoss: 'reverse loss model',
  reverseTrace: 'reverse trace',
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

function isScaled(trace: Trace, from: Trace): boolean {
  const factor = traceMeanMbps(trace) / traceMeanMbps(from)
  const isNear = (mbps: number, step: number): boolean =>
    Math.abs(mbps - factor * from.mbps[step]) <= TRACE_ROUNDING * mbps
  return trace.stepMs === from.stepMs && trace.mbps.length === from.mbps.length && trace.mbps.every(isNear)
}

/** A link's start and attempt, made alike where an allowed knob rewrites more than its own key. */
function linksToCompare(start: Link, own: Link, mayChange: string[]): [object, object] {
  const may = (key: string): boolean => mayChange.includes(`links.${start.id}.${key}`)
  const [before, after] = [start, own].map((link) => ({
    ...link,
    loss: link.loss ?? NO_LOSS,
    reverseLoss: link.reverseLoss ?? NO_LOSS,
  }))
  for (const side of ['loss', 'reverseLoss'] as const)
    if (may(`${side}.rate`) && after[side].model === 'uniform') before[side] = after[side]
  for (const side of ['trace', 'reverseTrace'] as const)
    if (may(`${side}.meanMbps`) && own[side] && start[side] && isScaled(own[side], start[side]))
      before[side] = own[side]
  return [before, after]
}

/** Options are compared as they take effect, under the attempt's scheme and profile, which bring their own. */
function flowsToCompare(start: Flow, own: Flow): [object, object] {
  if (!isTransfer(start) || !isTransfer(own)) return [start, own]
  // Choosing another scheme takes away the options that belong to the one before.
  const dropped = (['scheduler', 'zonePivots', 'zoneThresholds'] as const)
    .filter((key) => own.scheme !== start.scheme && own.options[key] === undefined)
    .map((key) => [key, undefined])
  const options = patched<SctpFlow['options']>(start.options, Object.fromEntries(dropped))
  return [
    { ...ABSENT, ...start, options: resolveOptions({ ...own, options }) },
    { ...ABSENT, ...own, options: resolveOptions(own) },
  ]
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

/** What an attempt has changed that the challenge does not allow, each by name: "seed", "delay of Path 1". */
export function forbiddenChanges({ scenario: start, mayChange }: Rules, own: Scenario): string[] {
  const knobs = new Map([...knobsOf(own), ...knobsOf(start)].map((knob) => [knob.path, knob]))
  const named = (prefix: string, owner: string, [before, after]: [object, object]): string[] =>
    differences(before, after).flatMap((keys) => {
      const path = prefix + keys.join('.')
      const knob = knobs.get(path)
      const words = KEY_WORDS[keys[0]] ?? keys[0].replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
      if (!knob) return `the ${words}${owner && ` of ${owner}`}`
      if (!mayChange.includes(path)) return knobName(knob)
      const value = keys.reduce<unknown>((part, key) => (part as Record<string, unknown>)[key], after)
      // An option's empty list leaves the choice to the simulator.
      return keys[0] === 'options' && Array.isArray(value) && value.length === 0
        ? `${knobName(knob)} to an empty list`
        : []
    })
  const inBoth = <Item extends { id: string }>(before: Item[], after: Item[]): [Item, Item][] =>
    before.flatMap((item) =>
      after.filter(({ id }) => id === item.id).map((other): [Item, Item] => [item, other]),
    )
  const rest = ({ nodes, links, flows, ...others }: Scenario): object => others
  const changes = [
    ...listChanges('nodes', [start.nodes, own.nodes], nodeName),
    ...listChanges('links', [start.links, own.links], ({ id }, isAdded) =>
      linkName(isAdded ? own : start, id),
    ),
    ...listChanges('flows', [start.flows, own.flows], flowName),
    ...inBoth(start.nodes, own.nodes).flatMap((pair) => named('nodes.', nodeName(pair[0]), pair)),
    ...inBoth(start.links, own.links).flatMap(([link, other]) =>
      named(`links.${link.id}.`, linkName(start, link.id), linksToCompare(link, other, mayChange)),
    ),
    ...inBoth(start.flows, own.flows).flatMap(([flow, other]) =>
      named(`flows.${flow.id}.`, flowName(flow), flowsToCompare(flow, other)),
    ),
    ...named('', '', [rest(start), rest(own)]),
  ]
  return [...new Set(changes)]
}
