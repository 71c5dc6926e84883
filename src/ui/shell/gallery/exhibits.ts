// What the gallery says of each preset.
import { updateFlow, updateOptions } from '../../../scenario/edits/flows.ts'
import { updateLink } from '../../../scenario/edits/links.ts'
import { withScheme } from '../../../scenario/edits/scheme.ts'
import { PRESETS, type Preset } from '../../../scenario/presets/index.ts'
import type { FlowOptions } from '../../../scenario/types.ts'
import { formatSize } from '../../../text/numbers.ts'
import type { ThingToTry } from '../PresetLine.tsx'

export interface Exhibit {
  preset: Preset
  name: string
  /** One line on what it shows. */
  shows: string
  toTry: ThingToTry
  /** When that happens. The preset opens shortly before. */
  pointSeconds: number
  /** For what takes seconds to unfold. Otherwise the speed suits single packets. */
  speed?: number
}

/** Without a name, it goes by its scenario's title. */
type Entry = Omit<Exhibit, 'preset' | 'name'> & { name?: string }

function withBuffer(kibibytes: number): ThingToTry {
  const receiveBufferBytes = 1024 * kibibytes
  return {
    label: `a receive buffer of ${formatSize(receiveBufferBytes)}`,
    change: (scenario) => updateFlow(scenario, 'main', { receiveBufferBytes }),
  }
}

function withOptions(label: string, options: Partial<FlowOptions>): ThingToTry {
  return { label, change: (scenario) => updateOptions(scenario, 'main', options) }
}

const PLAIN_CMT: ThingToTry = {
  label: 'plain CMT, which sends no copies',
  change: (scenario) => withScheme(scenario, 'main', 'cmt'),
}
const COUPLED = withOptions('let the two windows grow as one', { coupling: 'lia' })

const SITUATIONS: Record<string, Entry> = {
  healthy: {
    shows: 'Packets arrive nearly in order, so both links stay busy.',
    toTry: {
      label: 'slow Path 1 down to 0.2 Mbps',
      change: (scenario) => updateLink(scenario, 'p1', { bandwidthMbps: 0.2 }),
    },
    pointSeconds: 8,
  },
  'buffer-blocking': {
    shows: 'The receiver waits for the slow path, and the fast one stands idle.',
    toTry: withBuffer(512),
    pointSeconds: 8.1,
  },
  'slow-and-fast': {
    name: 'The cure: send late packets again',
    shows: 'The scheme SMT-AMFR sends copies of late packets over the fast path.',
    toTry: PLAIN_CMT,
    pointSeconds: 11.55,
  },
  'wifi-and-4g': {
    shows: 'At today’s rates, even a buffer of 512 KiB leaves Wi-Fi idle.',
    toTry: withBuffer(2048),
    pointSeconds: 4,
  },
  'path-failure': {
    shows: 'Path 1 is cut at 10 s, and its lost packets stall the healthy path too.',
    toTry: withOptions('leave a path after its first timeout', { potentiallyFailed: true }),
    pointSeconds: 10,
    speed: 0.5,
  },
  'leaving-wifi': {
    shows: 'Wi-Fi fades from 10 s on, and the download moves to the mobile network.',
    toTry: withOptions('keep trying a path that times out', { potentiallyFailed: false }),
    pointSeconds: 10,
    speed: 1,
  },
  'varying-cellular': {
    name: 'A ride through a tunnel',
    shows: 'The cellular rate follows a made-up trace, and drops to nothing at 30 s.',
    toTry: withBuffer(64),
    pointSeconds: 30,
    speed: 0.5,
  },
  'video-call': {
    shows: 'Each video frame waits for its part on Cellular, and so takes 50 ms.',
    toTry: {
      label: 'keep Cellular as a backup only',
      change: (scenario) => updateFlow(scenario, 'main', { backupPaths: [1] }),
    },
    pointSeconds: 5,
  },
  'shared-bottleneck': {
    shows: 'Two paths take more of a shared link than a rival’s one.',
    toTry: COUPLED,
    pointSeconds: 20,
  },
  'tcp-rival': {
    shows: 'Two congestion windows take about twice the share of TCP.',
    toTry: COUPLED,
    pointSeconds: 20,
  },
}

const ofThesis = (shows: string): Entry => ({ shows, toTry: PLAIN_CMT, pointSeconds: 10 })

const PAPERS: Record<string, Entry> = {
  'two-paths': ofThesis('The scheme SMT-MFR on paths of 0.2 and 1 Mbps.'),
  'two-paths-routers': ofThesis('Each path’s queue builds at its first router.'),
  'two-paths-cross-traffic': ofThesis('Other packets take a quarter of both paths.'),
  'three-paths': ofThesis('A third path, of 0.5 Mbps, joins the two.'),
  'three-paths-routers': ofThesis('Three paths, each narrowest in its middle.'),
  'three-paths-cross-traffic': ofThesis('Other packets take a quarter of all three paths.'),
  'three-wireless-paths': {
    shows: 'Random loss keeps every window small.',
    toTry: withBuffer(256),
    pointSeconds: 10,
  },
}

function exhibitsOf(entries: Record<string, Entry>): Exhibit[] {
  return Object.entries(entries).map(([id, entry]) => {
    const preset = PRESETS.find(({ name }) => name === id) as Preset
    return { preset, name: preset.title, ...entry }
  })
}

export const GALLERY = [
  { heading: 'Situations', exhibits: exhibitsOf(SITUATIONS), citesSource: false },
  { heading: 'Set-ups from the papers', exhibits: exhibitsOf(PAPERS), citesSource: true },
]
