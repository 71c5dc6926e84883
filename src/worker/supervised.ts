import type { Remote } from 'comlink'

export class WorkerCrash extends Error {}
/** The call was given up on purpose, and nobody waits for it. */
export class Cancelled extends Error {}

/** A running worker, however the platform makes one. */
export interface Thread<Api> {
  api: Remote<Api>
  stop(): void
}

/** `onStuck` ends a worker whose work is at fault, which is no crash. */
export type Spawn<Api> = (onCrash: (reason: string) => void, onStuck: (error: Error) => void) => Thread<Api>

/** A worker that starts when it is first called, and again after it has crashed or been stopped. */
export class Supervised<Api> {
  private thread: Thread<Api> | undefined
  private readonly waiting = new Set<(error: Error) => void>()

  constructor(
    private readonly spawn: Spawn<Api>,
    private readonly onCrash?: (crash: WorkerCrash) => void,
  ) {}

  get busy(): boolean {
    return this.waiting.size > 0
  }

  call<Result>(ask: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    const { api } = (this.thread ??= this.start())
    return new Promise((resolve, reject) => {
      this.waiting.add(reject)
      ask(api)
        .finally(() => this.waiting.delete(reject))
        .then(resolve, reject)
    })
  }

  /** Ends the worker in mid-step. Calls under way fail with the error. */
  stop(error: Error = new Cancelled()): void {
    this.thread?.stop()
    this.thread = undefined
    for (const reject of this.waiting) reject(error)
    this.waiting.clear()
  }

  private start(): Thread<Api> {
    const thread: Thread<Api> = this.spawn(
      (reason) => {
        const crash = new WorkerCrash(reason)
        this.stop(crash)
        this.onCrash?.(crash)
      },
      (error) => {
        if (this.thread === thread) this.stop(error)
      },
    )
    return thread
  }
}
