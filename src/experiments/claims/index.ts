import { afr } from './afr.ts'
import { receiverDriven } from './cao.ts'
import type { Claim, Paper } from './claim.ts'
import { windowGrowth } from './iyengar.ts'
import { afrPivots, pivots } from './pivots.ts'
import { blocking } from './thesis-blocking.ts'
import { bandwidthGrid, delayGrid } from './thesis-grids.ts'
import { topologies } from './thesis-networks.ts'
import { roundModel } from './thesis-round-model.ts'
import { heuristic } from './wallace-heuristic.ts'
import { windowManagement } from './wallace-limits.ts'
import { modelAccuracy } from './wallace-models.ts'

export const PAPERS: readonly Paper[] = [
  { citation: 'Iyengar et al. 2004', subject: 'CMT', experiments: [windowGrowth] },
  {
    citation: 'Khan 2017',
    subject: 'SMT',
    experiments: [blocking, pivots, topologies, bandwidthGrid, delayGrid, roundModel],
  },
  { citation: 'Khan et al. 2018', subject: 'SMT-AFR', experiments: [afrPivots, afr] },
  {
    citation: 'Wallace and Shami 2014',
    subject: 'Models, window limits',
    experiments: [modelAccuracy, windowManagement, heuristic],
  },
  { citation: 'Cao et al. 2015', subject: 'CMT-Rev', experiments: [receiverDriven] },
]

export const CLAIMS: readonly Claim[] = PAPERS.flatMap(({ experiments }) => experiments)
