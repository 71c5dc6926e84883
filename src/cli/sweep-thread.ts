import { parentPort } from 'node:worker_threads'
import { expose } from 'comlink'
import { sweepRuns } from '../experiments/sweep/plan.ts'
import { asEndpoint } from './threads.ts'

if (parentPort) expose({ sweepRuns }, asEndpoint(parentPort))
