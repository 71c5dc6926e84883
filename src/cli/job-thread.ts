import { parentPort } from 'node:worker_threads'
import { expose } from 'comlink'
import { MEMORY_SERVICE, setMemoryBudget } from '../experiments/memory-budget.ts'
import { runJobs } from '../worker/jobs.ts'
import { PROCESS_BUDGET } from './memory.ts'
import { asEndpoint } from './threads.ts'

setMemoryBudget(PROCESS_BUDGET)
if (parentPort) expose({ ...MEMORY_SERVICE, runJobs }, asEndpoint(parentPort))
