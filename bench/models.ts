import { markovThroughput } from '../src/models/markov.ts'
import { LOSS_MODELS } from '../src/models/path.ts'
import { optimalWindowLimits } from '../src/models/window-limits.ts'
import { medianOf, wallSeconds } from './measure.ts'
import type { Figure } from './section.ts'
import { KIB } from './workloads.ts'

/** Wallace and Shami's path: 21 Mbps and a round trip of 40 ms. */
const PATH = { bandwidthPacketsPerSecond: 1750, delaySeconds: 0.04, lossProbability: 0.001 }
const packetsIn = (kib: number): number => Math.floor((kib * KIB) / 1500)
const medianMs = (work: () => unknown): number => 1000 * medianOf(() => wallSeconds(work))

export default function* models(): Iterable<Figure> {
  for (const [kib, atMost] of [
    [128, 20],
    [1024, 1000],
  ]) {
    for (const lossModel of LOSS_MODELS) {
      const value = medianMs(() => markovThroughput({ ...PATH, maxWindowPackets: packetsIn(kib), lossModel }))
      yield { name: `Markov model, ${kib} KiB, ${lossModel} loss`, value, unit: 'ms', atMost }
    }
  }
  yield {
    name: 'Peak memory of the whole process',
    value: (process.resourceUsage().maxRSS * KIB) / 1e6,
    unit: 'MB',
    atMost: 200,
  }
  const fast = { ...PATH, bandwidthPacketsPerSecond: 17_500 }
  for (const step of [1, 4, 16]) {
    const value = medianMs(() =>
      optimalWindowLimits({ paths: [fast, fast], bufferPackets: packetsIn(1024), step }),
    )
    yield { name: `Best split of 1024 KiB between two paths, step ${step}`, value, unit: 'ms' }
  }
}
