import type { Path } from '../../sctp/path.ts'
import type { Scheduler } from '../../sctp/roles.ts'
import { lowestCost } from '../scheduler/lowest-cost.ts'

/** DDS-rev: the path with the highest advertised rate that has room (Cao et al. 2015, §3.3). */
export class HighestRate implements Scheduler {
  constructor(private readonly paths: Path[]) {}

  pick(): Path | undefined {
    return lowestCost(this.paths, (path) => -path.advertisedRateMbps)
  }
}
