import { sort } from 'd3-array'
import { idleOptions, resolveOptions } from '../engine/schemes/settings.ts'
import { SCHEMES } from '../engine/schemes/table.ts'
import { choicesOf } from '../engine/table-names.ts'
import { isTransfer } from '../scenario/flow-kinds.ts'
import { pathNames } from '../scenario/names.ts'
import { type Parameter, PARAMETERS } from '../scenario/parameters.ts'
import type { FlowOptions, Scenario, SctpFlow } from '../scenario/types.ts'
import { formatQuantity } from '../scenario/units.ts'

/** A parameter's value as a form shows it: "64 KiB", "BLEST", "on". */
export function formatValue(parameter: Parameter, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off'
  if (parameter.type === 'number' && typeof value === 'number')
    return formatQuantity(value, parameter.quantity)
  if (parameter.type === 'list' && Array.isArray(value) && value.length > 0)
    return value.map((each) => formatQuantity(each, parameter.item.quantity)).join(', ')
  if (value === undefined || Array.isArray(value))
    return ('whenAbsent' in parameter && parameter.whenAbsent) || 'none'
  return choicesOf(parameter).find((choice) => choice.value === value)?.label ?? String(value)
}

/** A label within a sentence. Abbreviations and names such as "Path.Max.Retrans" keep their capitals. */
export function inSentence(label: string): string {
  return label.replace(/^[A-Z](?=[a-z]+\b(?!\.))/, (first) => first.toLowerCase())
}

/** "receive buffer 512 KiB", "scheduler BLEST", "NR-SACK", "delayed acks off". */
export function describeSetting(parameter: Parameter, value: unknown, label = parameter.label): string {
  if (parameter === PARAMETERS.options.scheduler && value === 'custom') return 'your own scheduler'
  return value === true ? inSentence(label) : `${inSentence(label)} ${formatValue(parameter, value)}`
}

/** The settings of the hosts that a picture of the network does not show, and that change what a scheme achieves. */
const NAMED_FLOW_SETTINGS = ['receiveBufferBytes', 'sendBufferBytes', 'readRateMbps'] as const

/** Whether `runName` tells of a key of the flow, such as "options.nrSack". */
export function isInRunName(key: string): boolean {
  const option = PARAMETERS.options[key.replace('options.', '') as keyof FlowOptions]
  return option
    ? isNameable(option)
    : ['scheme', 'profile', 'backupPaths', ...NAMED_FLOW_SETTINGS].includes(key)
}

/** A flow's way of using its paths, if that is not "all that its sender has". */
function pathSettings(scenario: Scenario, flow: SctpFlow): string[] {
  const names = pathNames(scenario, flow)
  const linksOf = (node: string): number =>
    scenario.links.filter(({ from, to }) => from === node || to === node).length
  if (names.length === 1 && Math.max(linksOf(flow.from), linksOf(flow.to)) > 1) return [`${names[0]} alone`]
  return (flow.backupPaths ?? []).map((index) => `${names[index]} as a backup`)
}

/** The options that take effect, and differ from those that the scheme has by itself. The scheduler comes first. */
function optionSettings(flow: SctpFlow, names = Object.keys(PARAMETERS.options)): string[] {
  const [own, usual, idle] = [
    resolveOptions(flow),
    resolveOptions({ ...flow, options: {} }),
    idleOptions(flow),
  ]
  return (sort(names, (name) => name !== 'scheduler') as (keyof FlowOptions)[])
    .filter(
      (name) =>
        !idle.has(name) && String(own[name]) !== String(usual[name]) && isNameable(PARAMETERS.options[name]),
    )
    .map((name) => describeSetting(PARAMETERS.options[name], own[name]))
}

/** A scheduler's code is too long to stand in a name. */
export function isNameable({ type }: Parameter): boolean {
  return ['number', 'switch', 'list', 'choice', 'table'].includes(type)
}

/** The protocol's timers and limits, which a scenario tunes to its network. They are no remedies. */
const TIMERS: (keyof FlowOptions)[] = [
  'heartbeatIntervalSeconds',
  'rtoInitialSeconds',
  'rtoMinSeconds',
  'rtoMaxSeconds',
  'pathMaxRetransmits',
  'associationMaxRetransmits',
  'initialSsthreshBytes',
]

interface Naming {
  /** The scenario as it was opened. Its profile and timers then go without saying, until they are changed. */
  opened?: Scenario | null
}

/** Everything that sets an SCTP flow apart from its scheme as that comes. */
export function settingsApart(scenario: Scenario, flowIndex: number, { opened }: Naming = {}): string[] {
  const flow = scenario.flows[flowIndex] as SctpFlow
  const before = opened?.flows.filter(isTransfer).find(({ id }) => id === flow.id)
  const unsaid = before ? optionSettings(before, TIMERS) : []
  const { profile } = PARAMETERS.flow
  const ofHosts = NAMED_FLOW_SETTINGS.flatMap((name) => {
    const parameter: Parameter = PARAMETERS.flow[name]
    return flow[name] === parameter.default ? [] : describeSetting(parameter, flow[name])
  })
  return [
    ...pathSettings(scenario, flow),
    ...optionSettings(flow).filter((setting) => !unsaid.includes(setting)),
    ...ofHosts,
    ...(flow.profile === (before?.profile ?? profile.default)
      ? []
      : [`${formatValue(profile, flow.profile)} rules`]),
  ]
}

export function schemeName({ flows }: Scenario, flowIndex: number): string {
  return SCHEMES[(flows[flowIndex] as SctpFlow).scheme].label
}

/** "CMT · scheduler BLEST · receive buffer 512 KiB": the name of an SCTP flow's run, wherever it is shown. */
export function runName(scenario: Scenario, flowIndex: number, naming?: Naming): string {
  return [schemeName(scenario, flowIndex), ...settingsApart(scenario, flowIndex, naming)].join(' · ')
}
