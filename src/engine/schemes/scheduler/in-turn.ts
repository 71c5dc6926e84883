import { NO_PATH } from '../../../run/codes.ts'
import type { Path } from '../../sctp/path.ts'
import type { Scheduler } from '../../sctp/roles.ts'

/** Visits the paths in turn, starting after the one last used, and gives each a full window or one packet. */
export class InTurn implements Scheduler {
  private lastIndex = NO_PATH

  constructor(
    private readonly paths: Path[],
    private readonly share: 'window' | 'packet',
  ) {}

  pick(first: boolean): Path | undefined {
    const { paths } = this
    let index = first || this.share === 'packet' ? this.lastIndex + 1 : this.lastIndex
    for (let tried = 0; tried < paths.length; tried++, index++) {
      if (index === paths.length) index = 0
      if (paths[index].hasRoom === false) continue
      this.lastIndex = index
      return paths[index]
    }
    return undefined
  }
}
