// What the gallery says of each preset.
import { PRESETS, type Preset } from '../../../scenario/presets/index.ts'

export interface Exhibit {
  preset: Preset
  name: string
  /** One line on what it shows. */
  shows: string
  toTry: string
  /** When that happens. The preset opens shortly before. */
  pointSeconds: number
  /** For what takes seconds to unfold. Otherwise the speed suits single packets. */
  speed?: number
}

/** Without a name, it goes by its scenario's title. */
type Entry = Omit<Exhibit, 'preset' | 'name'> & { name?: string }

const SITUATIONS: Record<string, Entry> = {
  healthy: {
    shows: 'Packets arrive nearly in order, so both links stay busy.',
    toTry: 'lower the bandwidth of Path 1 to 0.2 Mbps.',
    pointSeconds: 8,
  },
  'buffer-blocking': {
    shows: 'The receiver waits for the slow path, and the fast one stands idle.',
    toTry: 'raise the receive buffer to 512 KiB.',
    pointSeconds: 8.1,
  },
  'slow-and-fast': {
    name: 'The cure: send late packets again',
    shows: 'The scheme SMT-AMFR sends copies of late packets over the fast path.',
    toTry: 'change the scheme to CMT.',
    pointSeconds: 11.55,
  },
  'wifi-and-4g': {
    shows: 'At today’s rates, even a buffer of 512 KiB leaves Wi-Fi idle.',
    toTry: 'raise the receive buffer to 2 MiB.',
    pointSeconds: 4,
  },
  'path-failure': {
    shows: 'Path 1 is cut at 10 s, and its lost packets stall the healthy path too.',
    toTry: 'under Advanced, turn the potentially-failed state on.',
    pointSeconds: 10,
    speed: 0.5,
  },
  'leaving-wifi': {
    shows: 'Wi-Fi fades from 10 s on, and the download moves to the mobile network.',
    toTry: 'under Advanced, turn the potentially-failed state off.',
    pointSeconds: 10,
    speed: 1,
  },
  'varying-cellular': {
    name: 'A ride through a tunnel',
    shows: 'The cellular rate follows a made-up trace, and drops to nothing at 30 s.',
    toTry: 'click the cellular link and sketch another rate.',
    pointSeconds: 30,
    speed: 0.5,
  },
  'video-call': {
    shows: 'Part of each frame takes the long way, so every frame is late.',
    toTry: 'under Advanced, choose the minRTT scheduler.',
    pointSeconds: 5,
  },
  'shared-bottleneck': {
    shows: 'A flow with two paths takes more of a shared link than a rival with one.',
    toTry: 'under Advanced, set the coupling to linked increases.',
    pointSeconds: 20,
  },
  'tcp-rival': {
    shows: 'Two congestion windows take about twice the share of TCP.',
    toTry: 'under Advanced, set the coupling to linked increases.',
    pointSeconds: 20,
  },
}

const ofThesis = (shows: string): Entry => ({ shows, toTry: 'change the scheme to CMT.', pointSeconds: 10 })

const PAPERS: Record<string, Entry> = {
  'two-paths': ofThesis('The scheme SMT-MFR on paths of 0.2 and 1 Mbps.'),
  'two-paths-routers': ofThesis('Each path’s queue builds at its first router.'),
  'two-paths-cross-traffic': ofThesis('Other packets take a quarter of both paths.'),
  'three-paths': ofThesis('A third path, of 0.5 Mbps, joins the two.'),
  'three-paths-routers': ofThesis('Three paths, each narrowest in its middle.'),
  'three-paths-cross-traffic': ofThesis('Other packets take a quarter of all three paths.'),
  'three-wireless-paths': {
    shows: 'Random loss keeps every window small.',
    toTry: 'raise the receive buffer to 256 KiB.',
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
