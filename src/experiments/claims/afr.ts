import { mean, range } from 'd3-array'
import type { Axis } from '../sweep/plan.ts'
import type { Claim } from './claim.ts'
import { bufferGrid, BUFFERS, byBuffer, DEFAULTS, schemeLabel, SEEDS, twoPaths } from './runs.ts'
import { BANDWIDTHS } from './thesis-settings.ts'
import { holds } from './verdict.ts'

const SCHEMES = ['cmt-naive', 'cmt', 'smt-afr']
const LOSS = { model: 'uniform', rate: 0.01 } as const
const PATH_B = { bandwidthMbps: 1, delayMs: 45 }

const GRIDS: { name: string; bandwidthMbps: number; axis: Axis }[] = [
  { name: 'bandwidth', bandwidthMbps: 1, axis: BANDWIDTHS },
  { name: 'delay', bandwidthMbps: 1, axis: { path: 'links.p1.delayMs', values: range(10, 91, 10) } },
  {
    name: 'loss',
    bandwidthMbps: 0.5,
    axis: { path: 'links.p1.loss.rate', values: range(1, 11).map((percent) => percent / 100) },
  },
]
const SCENARIOS = GRIDS.map(({ name, bandwidthMbps }) =>
  twoPaths(`SMT-AFR under unequal ${name}`, { bandwidthMbps, delayMs: 45, loss: LOSS }, PATH_B),
)

export const afr: Claim = {
  id: 'afr',
  source: 'Khan et al. 2018, figures 6 to 8',
  title: 'SMT-AFR under unequal bandwidth, delay and loss',
  method: `Tables 2 to 4, with 1% loss on path A unless loss is varied, and 32 to 512 KiB. Utilisation is goodput over capacity, as a mean over each table and ${SEEDS} seeds. A case is one buffer size. ${DEFAULTS}`,
  workbench: {
    view: 'sweep',
    scenario: SCENARIOS[0],
    axes: [BANDWIDTHS, BUFFERS],
    schemes: SCHEMES,
    seeds: SEEDS,
    measureId: 'utilisation_percent',
  },
  run() {
    const tables = GRIDS.map(({ axis }, index) =>
      bufferGrid(SCENARIOS[index], axis, SCHEMES, SEEDS)('utilisation_percent'),
    )
    const [bandwidth, delay, loss] = tables
    const isBest = ([naive, cmt, own]: number[][]): boolean[] =>
      own.map((value, at) => value > naive[at] && value > cmt[at])
    const means = (rows: number[][]): string =>
      rows.map((row, index) => `${schemeLabel(SCHEMES[index])} ${mean(row)?.toFixed(1)}%`).join(', ')
    const reason =
      'Random loss keeps path A’s window small, so few chunks are very late, and AFR’s copies cost more than they save. The paper may count those copies as throughput.'
    return {
      figures: tables.map((rows, index) =>
        byBuffer(`Unequal ${GRIDS[index].name}`, { label: 'Utilisation', unit: '%' }, SCHEMES, rows),
      ),
      findings: [
        holds(
          'AFR has the best utilisation under unequal bandwidth',
          isBest(bandwidth),
          means(bandwidth),
          reason,
        ),
        holds('AFR has the best utilisation under unequal loss', isBest(loss), means(loss), reason),
        holds(
          'AFR is not the best under unequal delay at 32 and 64 KiB',
          isBest(delay)
            .slice(0, 2)
            .map((best) => !best),
          means(delay.map((row) => row.slice(0, 2))),
          'Our AFR does not resend a late chunk that is on the fastest path already.',
        ),
      ],
    }
  },
}
