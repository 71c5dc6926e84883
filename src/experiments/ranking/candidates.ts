import { isStandIn, OWN_SCHEDULER, schedulerRow, SCHEDULERS } from '../../engine/schemes/scheduler/table.ts'
import { idleOptions, resolveOptions, runsCode } from '../../engine/schemes/settings.ts'
import { SCHEMES } from '../../engine/schemes/table.ts'
import { optionsLostUnder } from '../../scenario/edits/scheme.ts'
import { pathNames } from '../../scenario/names.ts'
import { PARAMETERS } from '../../scenario/parameters.ts'
import type { FlowOptions, SctpFlow } from '../../scenario/types.ts'
import {
  applyVariant,
  describeChange,
  flowOf,
  ONLY_PATH,
  type Subject,
  type VariantChange,
} from '../variants.ts'

/** Something to try: the user's setting, with one thing done differently. */
export interface Candidate {
  id: string
  kind: 'own' | 'scheme' | 'scheduler' | 'remedy' | 'single-path' | 'larger-buffer'
  name: string
  /** Its idea, in a sentence or two. */
  help: string
  changes: VariantChange[]
  /** The changes in words. */
  description: string
  /** Its scheduler only imitates the published one. */
  standIn: boolean
  /** What it has that the user's own setting has not, so that it solves an easier problem. */
  advantage: string | null
}

type Idea = Pick<Candidate, 'id' | 'kind' | 'name' | 'help' | 'changes'> & { advantage?: string }

/** Carries a scheduler or remedy that would not apply under the user's scheme. */
const PLAIN_CMT = 'cmt'
const REMEDY_OPTIONS = ['scheduler', 'windowManagement', 'bufferSplitting'] as const
const BUFFER_FACTORS = [4, 16]

export const LARGER_BUFFER_HELP =
  'More data can be on its way, or wait for a late packet, before the window closes. It may also wait longer.'

const CAP_HELP =
  'Capping the windows keeps a slow path’s queue short, so its packets arrive before the buffer fills.'

/** Why a scheme with a known fault can rank high. */
const SIDE_EFFECTS: Partial<Record<string, string>> = {
  'cmt-naive':
    'It pays in needless copies, but those mistakes also cut the slow path’s window. That keeps its queue short, which can prevent blocking by accident.',
}

const helpOf = (scheme: string): string => `${SCHEMES[scheme].help} ${SIDE_EFFECTS[scheme] ?? ''}`.trim()

const keyPath = ({ id }: SctpFlow, key: string): string => `flows.${id}.${key}`

function leaveOut(flow: SctpFlow, options: (keyof FlowOptions)[]): VariantChange[] {
  return options.map((name) => ({ path: keyPath(flow, `options.${name}`), value: null }))
}

function toScheme(flow: SctpFlow, scheme: string): VariantChange[] {
  if (scheme === flow.scheme) return []
  return [{ path: keyPath(flow, 'scheme'), value: scheme }, ...leaveOut(flow, optionsLostUnder(scheme, flow))]
}

/** Under another scheme than the user's, its name says so. */
function underScheme(flow: SctpFlow, scheme: string, idea: Idea): Idea {
  const name = scheme === flow.scheme ? idea.name : `${idea.name}, under ${SCHEMES[scheme].label}`
  return { ...idea, name, changes: [...toScheme(flow, scheme), ...idea.changes] }
}

function toOptions(flow: SctpFlow, options: Partial<FlowOptions>): VariantChange[] {
  const now = resolveOptions(flow)
  return Object.entries(options)
    .filter(([name, value]) => now[name as keyof FlowOptions] !== value)
    .map(([name, value]) => ({ path: keyPath(flow, `options.${name}`), value }))
}

function schemes(flow: SctpFlow): Idea[] {
  return Object.entries(SCHEMES).map(([scheme, { label }]) => ({
    id: `scheme:${scheme}`,
    kind: 'scheme',
    name: label,
    help: helpOf(scheme),
    changes: toScheme(flow, scheme),
  }))
}

function schedulers(flow: SctpFlow): Idea[] {
  const scheme = [flow.scheme, PLAIN_CMT].find(
    (each) => !idleOptions({ ...flow, scheme: each }).has('scheduler'),
  )
  if (!scheme) return []
  const names = [...Object.keys(SCHEDULERS), ...(flow.options.schedulerCode ? [OWN_SCHEDULER] : [])]
  return names.map((scheduler) => {
    const { label, help } = schedulerRow(scheduler)
    const idea = { id: `scheduler:${scheduler}`, name: `${label} scheduler`, help }
    return underScheme(flow, scheme, { ...idea, kind: 'scheduler', changes: toOptions(flow, { scheduler }) })
  })
}

/** A remedy can do harm, so this takes them all away. */
function plainCmt(flow: SctpFlow): Idea {
  const [now, plain] = [resolveOptions(flow), resolveOptions({ ...flow, scheme: PLAIN_CMT, options: {} })]
  const dropped = REMEDY_OPTIONS.filter((name) => name in flow.options && now[name] !== plain[name])
  return {
    id: 'remedy:plain-cmt',
    kind: 'remedy',
    name: 'Plain CMT',
    help: 'CMT with its usual scheduler, and with neither window management nor buffer splitting.',
    changes: [...toScheme(flow, PLAIN_CMT), ...leaveOut(flow, dropped)],
  }
}

function remedies(flow: SctpFlow): Idea[] {
  const { windowManagement, bufferSplitting, nrSack, potentiallyFailed: failed } = PARAMETERS.options
  const isMultihomed = flow.paths.length > 1
  const sharing = isMultihomed && !SCHEMES[flow.scheme].multipath ? PLAIN_CMT : flow.scheme
  const remedy = (
    id: string,
    name: string,
    help: string,
    changes: VariantChange[],
    advantage?: string,
  ): Idea => ({ id: `remedy:${id}`, kind: 'remedy', name, help, changes, advantage })
  const shared = (id: string, name: string, help: string, options: Partial<FlowOptions>): Idea =>
    underScheme(flow, sharing, remedy(id, name, help, toOptions(flow, options)))

  const ideas = windowManagement.choices.map(({ value, label, help }) =>
    shared(
      `windows-${value}`,
      `${value === 'none' ? 'No' : label} window management`,
      value === 'none' ? help : `${CAP_HELP} ${help}`,
      {
        windowManagement: value,
      },
    ),
  )
  if (flow.readRateMbps !== undefined) {
    const help = 'The receiving application takes data out of the buffer as soon as it is in order.'
    const changes = [{ path: keyPath(flow, 'readRateMbps'), value: null }]
    ideas.push(remedy('faster-reader', 'A faster reader', help, changes, 'another application'))
  }
  if (!isMultihomed) return ideas
  ideas.push(
    shared('no-splitting', 'No buffer splitting', 'Any path may fill the buffers.', {
      bufferSplitting: false,
    }),
    shared('splitting', 'Buffer splitting', bufferSplitting.help, { bufferSplitting: true }),
    shared('splitting-nr-sack', 'Buffer splitting with NR-SACK', `${bufferSplitting.help} ${nrSack.help}`, {
      bufferSplitting: true,
      nrSack: true,
    }),
    remedy('potentially-failed', failed.label, failed.help, toOptions(flow, { potentiallyFailed: true })),
    plainCmt(flow),
  )
  if (flow.backupPaths?.length) {
    const help = 'Every path carries data all the time, and none waits for another to fail.'
    const changes = [...toScheme(flow, sharing), { path: keyPath(flow, 'backupPaths'), value: null }]
    ideas.push(remedy('use-backup', 'The backup put to use', help, changes, 'uses the backup'))
  }
  return ideas
}

function singlePaths(subject: Subject): Idea[] {
  const flow = flowOf(subject)
  if (flow.paths.length === 1) return []
  const isSwitchedOff = (index: number): boolean =>
    subject.scenario.events.some(
      (event) =>
        'flow' in event && event.flow === flow.id && event.set.activePaths?.includes(index) === false,
    )
  return pathNames(subject.scenario, flow).map((name, index) => ({
    id: `path:${index}`,
    kind: 'single-path',
    name: `${name} alone`,
    help: 'Plain SCTP over one path, with the whole buffer. Each path is tried, and the best is listed.',
    changes: [{ path: ONLY_PATH, value: index }, ...toScheme(flow, 'sctp')],
    advantage: isSwitchedOff(index) ? 'never switched off' : undefined,
  }))
}

/** Both buffers together, as the smaller one holds the flow back. An unlimited send buffer stays so. */
export function enlargeBuffers(flow: SctpFlow, sizeOf: (bytes: number) => number): VariantChange[] {
  return (['receiveBufferBytes', 'sendBufferBytes'] as const).flatMap((key) => {
    const bytes = flow[key] ?? Infinity
    const value = sizeOf(bytes)
    return value > bytes && value <= PARAMETERS.flow[key].max ? [{ path: keyPath(flow, key), value }] : []
  })
}

function largerBuffer(flow: SctpFlow, factor: number, scheme: string): Idea[] {
  const changes = enlargeBuffers(flow, (bytes) => factor * bytes)
  if (changes.length === 0) return []
  const idea = underScheme(flow, scheme, {
    id: scheme === flow.scheme ? `buffer:${factor}` : `buffer:${factor}:${scheme}`,
    kind: 'larger-buffer',
    name: `${factor} times the buffer`,
    help: LARGER_BUFFER_HELP,
    changes,
    advantage: 'more memory',
  })
  return [idea]
}

/** Memory can also take the place of the user's cure, so the largest is tried under plain CMT too. */
function largerBuffers(flow: SctpFlow): Idea[] {
  return [
    ...BUFFER_FACTORS.flatMap((factor) => largerBuffer(flow, factor, flow.scheme)),
    ...(flow.paths.length > 1 ? largerBuffer(flow, Math.max(...BUFFER_FACTORS), PLAIN_CMT) : []),
  ]
}

function ownName(flow: SctpFlow): string {
  const { label } = SCHEMES[flow.scheme]
  return runsCode(flow) ? `${label} with your own scheduler` : label
}

export function describeChanges(subject: Subject, changes: VariantChange[]): string {
  return changes.map((change) => describeChange(subject, change)).join('; ') || 'Nothing'
}

/** The user's own setting, and then each scheme, scheduler and remedy that differs from it and applies. */
export function candidatesFor(subject: Subject): Candidate[] {
  const flow = flowOf(subject)
  const ideas: Idea[] = [
    { id: 'own', kind: 'own', name: ownName(flow), help: helpOf(flow.scheme), changes: [] },
    ...schemes(flow),
    ...schedulers(flow),
    ...remedies(flow),
    ...singlePaths(subject),
    ...largerBuffers(flow),
  ]
  const keys = ideas.map(({ changes }) => JSON.stringify(changes))
  return ideas
    .filter((_, index) => keys.indexOf(keys[index]) === index)
    .map(({ advantage = null, ...idea }) => {
      const changed = flowOf({ ...subject, scenario: applyVariant(subject, idea.changes) })
      const scheduler = schedulerRow(resolveOptions(changed).scheduler)
      return {
        ...idea,
        description: describeChanges(subject, idea.changes),
        standIn: isStandIn(scheduler) && !idleOptions(changed).has('scheduler'),
        advantage,
      }
    })
}
