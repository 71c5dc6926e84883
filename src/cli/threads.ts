import { type MessagePort, Worker } from 'node:worker_threads'
import { type Endpoint, wrap } from 'comlink'
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js'
import type { MarkingService } from '../worker/marking-pool.ts'
import type { SweepService } from '../worker/pool.ts'
import type { RankingService } from '../worker/ranking-pool.ts'
import type { Spawn } from '../worker/supervised.ts'
import type { TrialService } from '../worker/trial-pool.ts'

type Services = MarkingService & RankingService & SweepService & TrialService

/** The adapter is CommonJS, and its types describe neither that nor Node's own ports. */
export const asEndpoint = nodeEndpoint as unknown as (port: MessagePort | Worker) => Endpoint

export const spawnSweepThread: Spawn<Services> = (onCrash) => {
  const worker = new Worker(new URL('./sweep-thread.js', import.meta.url))
  worker.on('error', (error) => onCrash(error.message))
  return { api: wrap<Services>(asEndpoint(worker)), stop: () => void worker.terminate() }
}
