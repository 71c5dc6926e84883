import { type MessagePort, Worker } from 'node:worker_threads'
import { type Endpoint, wrap } from 'comlink'
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js'
import type { JobService } from '../worker/job-pool.ts'
import type { Spawn } from '../worker/supervised.ts'

/** The adapter is CommonJS, and its types describe neither that nor Node's own ports. */
export const asEndpoint = nodeEndpoint as unknown as (port: MessagePort | Worker) => Endpoint

export const spawnJobThread: Spawn<JobService> = (onCrash) => {
  const worker = new Worker(new URL('./job-thread.js', import.meta.url))
  worker.on('error', (error) => onCrash(error.message))
  return { api: wrap<JobService>(asEndpoint(worker)), stop: () => void worker.terminate() }
}
