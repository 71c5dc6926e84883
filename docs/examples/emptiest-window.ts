import type { Scheduler } from '../../src/engine/sctp/roles.ts'
import { lowestCost } from '../../src/engine/schemes/scheduler/lowest-cost.ts'
import type { Path } from '../../src/engine/sctp/path.ts'

/** Takes the path that uses the smallest share of its window. */
export class EmptiestWindow implements Scheduler {
  constructor(private readonly paths: Path[]) {}

  pick(): Path | undefined {
    return lowestCost(this.paths, (path) => path.flightBytes / path.cwndBytes)
  }
}
