import type { Scenario, Trace } from '../types.ts'
import { parallelPaths } from './parallel-paths.ts'

const STEP_MS = 500
const SECONDS = 60
const TUNNEL_SECONDS = [30, 34]

/** Made up: a random walk that is drawn back to 2.5 Mbps, and a tunnel. The generator is Park and Miller's. */
function madeUpRide(): Trace {
  let [draw, level] = [1, 2.5]
  const mbps = Array.from({ length: (1000 * SECONDS) / STEP_MS }, (_, step) => {
    draw = (draw * 16_807) % 2_147_483_647
    level = Math.max(0.3, level + 0.1 * (2.5 - level) + 2 * (draw / 2_147_483_647 - 0.5))
    const seconds = (step * STEP_MS) / 1000
    return seconds >= TUNNEL_SECONDS[0] && seconds < TUNNEL_SECONDS[1] ? 0 : Math.round(10 * level) / 10
  })
  return { stepMs: STEP_MS, mbps }
}

export function varyingCellular(): Scenario {
  return parallelPaths(
    [
      { bandwidthMbps: 2.5, delayMs: 35, trace: madeUpRide() },
      { bandwidthMbps: 1, delayMs: 20 },
    ],
    { pathLabels: ['Cellular', 'Wi-Fi'], receiveBufferBytes: 262_144 },
    {
      title: 'A cellular rate that varies (made up)',
      notes:
        'The cellular link follows a trace: its thickness and the capacity line rise and fall with its rate. From 30 s to 34 s a tunnel stops it. The chunks that wait there hold up delivery from the steady Wi-Fi path too, until they time out and are sent again.\n\nThe trace is made up by a random walk, and is no measurement. Drop a recorded trace on the link to try a real one, or select the link and sketch your own.',
      durationSeconds: SECONDS,
    },
  )
}
