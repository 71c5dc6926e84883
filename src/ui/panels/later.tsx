// The first picture is the network, the buffer and the timeline. These parts of Watch follow it.
import { afterFirstRun } from '../kit/controls/later.tsx'
import type * as Panels from './later-panels.ts'

const panels = (): Promise<typeof Panels> => import('./later-panels.ts')

export const ChartsPanel = afterFirstRun(async () => (await panels()).ChartsPanel, <div className="card" />)
export const Controls = afterFirstRun(async () => (await panels()).Controls)
export const Feed = afterFirstRun(async () => (await panels()).Feed)
export const Headline = afterFirstRun(async () => (await panels()).Headline)
export const LatestHappening = afterFirstRun(async () => (await panels()).LatestHappening)
export const PanelMenu = afterFirstRun(async () => (await panels()).PanelMenu)
