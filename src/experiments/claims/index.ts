import { afr } from './afr.ts'
import { receiverDriven } from './cao.ts'
import type { Claim } from './claim.ts'
import { windowGrowth } from './iyengar.ts'
import { blocking, pivots } from './thesis-buffer.ts'
import { bandwidthGrid, delayGrid, roundModel, topologies } from './thesis-gains.ts'
import { modelAccuracy, windowManagement } from './wallace.ts'

export const CLAIMS: readonly Claim[] = [
  ...[windowGrowth, blocking, pivots, topologies, bandwidthGrid, delayGrid, roundModel],
  ...[afr, modelAccuracy, windowManagement, receiverDriven],
]
