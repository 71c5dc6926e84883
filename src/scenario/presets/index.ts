import type { Scenario } from '../types.ts'
import {
  healthy,
  leavingWifi,
  pathFailure,
  phoneToday,
  sharedBottleneck,
  slowAndFast,
  tcpRival,
  varyingCellular,
  videoCall,
} from './situations.ts'
import { bufferBlocking } from './first-visit.ts'
import { thesisScenario } from './thesis.ts'
import { wirelessScenario } from './wireless.ts'

export { FIRST_VISIT } from './first-visit.ts'
export { parallelPaths } from './parallel-paths.ts'

export interface Preset {
  /** For the command line. Never renamed. */
  name: string
  title: string
  /** The heading under which a menu lists it. */
  group: string
  scenario: Scenario
}

function group(heading: string, scenarios: Record<string, Scenario>): Preset[] {
  return Object.entries(scenarios).map(([name, scenario]) => ({
    name,
    title: scenario.title ?? name,
    group: heading,
    scenario,
  }))
}

export const PRESETS: readonly Preset[] = [
  ...group('Situations', {
    'slow-and-fast': slowAndFast(),
    'path-failure': pathFailure(),
    'leaving-wifi': leavingWifi(),
    'shared-bottleneck': sharedBottleneck(),
    'buffer-blocking': bufferBlocking(),
    'varying-cellular': varyingCellular(),
    'tcp-rival': tcpRival(),
    'video-call': videoCall(),
    healthy: healthy(),
    'wifi-and-4g': phoneToday(),
  }),
  ...group('Khan 2017', {
    'two-paths': thesisScenario(2, 'direct'),
    'three-paths': thesisScenario(3, 'direct'),
    'two-paths-routers': thesisScenario(2, 'routers'),
    'three-paths-routers': thesisScenario(3, 'routers'),
    'two-paths-cross-traffic': thesisScenario(2, 'cross-traffic'),
    'three-paths-cross-traffic': thesisScenario(3, 'cross-traffic'),
  }),
  ...group('Cao et al. 2015', { 'three-wireless-paths': wirelessScenario() }),
]

export const SLOW_AND_FAST: Preset = PRESETS[0]
