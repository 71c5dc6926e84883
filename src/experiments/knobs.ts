import { FULL_PAYLOAD_BYTES } from '../run/sizes.ts'
import { TRACE_MEAN } from '../scenario/parameters/network.ts'
import { scaleTrace, traceMeanMbps } from '../scenario/link-ways.ts'
import { resolveOptions } from '../engine/schemes/settings.ts'
import { updateFlow, updateOptions } from '../scenario/edits/flows.ts'
import { updateLink } from '../scenario/edits/links.ts'
import { withScheme } from '../scenario/edits/scheme.ts'
import { ScenarioError } from '../scenario/error.ts'
import { isCrossTraffic, isTcp } from '../scenario/flow-kinds.ts'
import { flowName, linkName } from '../scenario/names.ts'
import { type Parameter, PARAMETERS } from '../scenario/parameters.ts'
import { meanLossRate } from '../scenario/path-figures.ts'
import { quote } from '../scenario/quote.ts'
import { likelyName } from '../scenario/suggest.ts'
import type { Flow, Link, Loss, Scenario } from '../scenario/types.ts'
import { roundToFigures } from '../text/numbers.ts'
import { inSentence } from './run-names.ts'

export type Value = number | string | boolean | number[]

/** One parameter of one part of a scenario, which a sweep, a comparison or a lesson can turn. */
export interface Knob {
  /** Dotted, by id: `links.p1.delayMs`. */
  path: string
  /** The part that it belongs to: "Path 1". */
  owner: string
  parameter: Parameter
  value: Value | undefined
  /** The value is worked out and not set: the mean rate of a loss that comes in bursts, or by a list. */
  isDerived?: boolean
  /** Undefined leaves the key out. Whether the result holds together is for `parseScenario` to say. */
  turn(scenario: Scenario, value: Value | undefined): Scenario
}

export interface Change {
  path: string
  value: Value
}

function knobsFor(
  prefix: string,
  owner: string,
  parameters: Record<string, Parameter>,
  values: object,
  write: (scenario: Scenario, changes: Record<string, never>) => Scenario,
): Knob[] {
  return Object.entries(parameters).map(([key, parameter]) => ({
    path: prefix + key,
    owner,
    parameter,
    value: (values as Record<string, Value | undefined>)[key],
    turn: (scenario, value) => write(scenario, { [key]: value as never }),
  }))
}

function lossKnobs(link: Link, name: string, side: 'loss' | 'reverseLoss'): Knob[] {
  const { rate, goodToBad, badToGood, rateGood, rateBad } = PARAMETERS.loss
  const prefix = `links.${link.id}.${side}.`
  const owner = side === 'loss' ? name : `${name}, reverse`
  const loss = link[side]
  const write = (scenario: Scenario, changes: object): Scenario => {
    const now = scenario.links.find(({ id }) => id === link.id)?.[side]
    const base = 'rate' in changes ? { model: 'uniform' } : now
    return updateLink(scenario, link.id, { [side]: { ...base, ...changes } as Loss })
  }
  const burst = loss?.model === 'burst' ? { goodToBad, badToGood, rateGood, rateBad } : undefined
  const [mean, ...others] = knobsFor(
    prefix,
    owner,
    { rate, ...burst },
    { ...loss, rate: meanLossRate(loss) },
    write,
  )
  return [{ ...mean, isDerived: loss && loss.model !== 'uniform' }, ...others]
}

function traceKnobs(link: Link, name: string, side: 'trace' | 'reverseTrace'): Knob[] {
  const trace = link[side]
  if (!trace) return []
  const [owner, meanMbps] = [
    side === 'trace' ? name : `${name}, reverse`,
    roundToFigures(traceMeanMbps(trace), 4),
  ]
  return knobsFor(
    `links.${link.id}.${side}.`,
    owner,
    { meanMbps: TRACE_MEAN },
    { meanMbps },
    (scenario, changes) => updateLink(scenario, link.id, { [side]: scaleTrace(trace, changes.meanMbps) }),
  )
}

function linkKnobs(link: Link, name: string): Knob[] {
  const prefix = `links.${link.id}.`
  const write = (scenario: Scenario, changes: object): Scenario => updateLink(scenario, link.id, changes)
  const writeQueue = (scenario: Scenario, changes: object): Scenario =>
    write(scenario, { queue: { ...scenario.links.find(({ id }) => id === link.id)?.queue, ...changes } })
  const replaced = [link.trace && 'bandwidthMbps', link.reverseTrace && 'reverseBandwidthMbps']
  const own = Object.entries({ ...PARAMETERS.link, ...PARAMETERS.reverse }).filter(
    ([key]) => !replaced.includes(key),
  )
  return [
    ...traceKnobs(link, name, 'trace'),
    ...knobsFor(prefix, name, Object.fromEntries(own), link, write),
    ...(link.queue
      ? knobsFor(`${prefix}queue.`, `${name}, RED`, PARAMETERS.red, link.queue, writeQueue)
      : []),
    ...lossKnobs(link, name, 'loss'),
    ...lossKnobs(link, name, 'reverseLoss'),
    ...traceKnobs(link, name, 'reverseTrace'),
  ]
}

function flowKnobs(flow: Flow): Knob[] {
  const [prefix, owner] = [`flows.${flow.id}.`, flowName(flow)]
  const write = (scenario: Scenario, changes: object): Scenario => updateFlow(scenario, flow.id, changes)
  if (isTcp(flow)) return knobsFor(prefix, owner, PARAMETERS.tcp, flow, write)
  if (isCrossTraffic(flow)) {
    const own = Object.entries(PARAMETERS.crossTraffic).filter(
      ([key]) => key in flow || key === 'stopSeconds',
    )
    return knobsFor(prefix, owner, Object.fromEntries(own), flow, write)
  }
  return [
    ...knobsFor(
      prefix,
      owner,
      PARAMETERS.flow,
      { messageBytes: FULL_PAYLOAD_BYTES, backupPaths: [], ...flow },
      (scenario, changes) =>
        'scheme' in changes ? withScheme(scenario, flow.id, changes.scheme) : write(scenario, changes),
    ),
    ...knobsFor(
      `${prefix}options.`,
      `${owner}, options`,
      PARAMETERS.options,
      resolveOptions(flow),
      (scenario, changes) => updateOptions(scenario, flow.id, changes),
    ),
  ]
}

export function knobsOf(scenario: Scenario): Knob[] {
  return [
    ...scenario.links.flatMap((link) => linkKnobs(link, linkName(scenario, link.id))),
    ...scenario.flows.flatMap(flowKnobs),
    ...knobsFor('', 'Run', PARAMETERS.run, scenario, (edited, changes) => ({ ...edited, ...changes })),
  ]
}

/** Throws `ScenarioError` with the likely path. */
export function findKnob(scenario: Scenario, path: string): Knob {
  const knobs = knobsOf(scenario)
  const knob = knobs.find((candidate) => candidate.path === path)
  if (knob) return knob
  const paths = knobs.map((candidate) => candidate.path)
  const scaler = path
    .replace(/bandwidthMbps$/, 'trace.meanMbps')
    .replace(/reverseBandwidthMbps$/, 'reverseTrace.meanMbps')
  if (paths.includes(scaler))
    throw new ScenarioError(`A trace replaces ${quote(path)}. Use ${scaler} to scale it.`)
  const likely = likelyName(path, paths)
  const advice = likely
    ? `Did you mean ${likely}?`
    : `A parameter is named by a dotted path, such as ${paths[0]}.`
  throw new ScenarioError(`This scenario has no parameter ${quote(path)}. ${advice}`)
}

/** A new scheme brings its own zones, so it must come before any change to them. */
export function schemesFirst<Item extends { path: string }>(changes: Item[]): Item[] {
  const rank = ({ path }: Item): number => (path.endsWith('.scheme') ? 0 : 1)
  return changes.toSorted((a, b) => rank(a) - rank(b))
}

export function applyChanges(scenario: Scenario, changes: Change[]): Scenario {
  return schemesFirst(changes).reduce(
    (changed, { path, value }) => findKnob(changed, path).turn(changed, value),
    scenario,
  )
}

/** "Bandwidth of Path 1": the owner is left out where it goes without saying. */
export function knobLabel({ owner, parameter, path }: Knob): string {
  const isPlain = owner === 'Run' || path.startsWith('flows.main.')
  return isPlain ? parameter.label : `${parameter.label} of ${owner}`
}

/** The same within a sentence: "bandwidth of Path 1". */
export function knobName(knob: Knob): string {
  return inSentence(knobLabel(knob))
}
