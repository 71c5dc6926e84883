import { parentPort } from 'node:worker_threads'
import { expose } from 'comlink'
import { setMemoryBudget } from '../experiments/memory-budget.ts'
import { runJobs } from '../worker/jobs.ts'
import { PROCESS_BUDGET } from './memory.ts'
import { asEndpoint } from './batch.ts'

setMemoryBudget(PROCESS_BUDGET)
if (parentPort) expose({ runJobs }, asEndpoint(parentPort))
