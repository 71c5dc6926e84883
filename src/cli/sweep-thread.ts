import { parentPort } from 'node:worker_threads'
import { expose } from 'comlink'
import { runTrials } from '../experiments/claims/trials.ts'
import { MEMORY_SERVICE, setMemoryBudget } from '../experiments/memory-budget.ts'
import { rankingRuns } from '../experiments/ranking/runs.ts'
import { sweepRuns } from '../experiments/sweep/plan.ts'
import { markHandIns } from '../lessons/marking/mark.ts'
import { PROCESS_BUDGET } from './memory.ts'
import { asEndpoint } from './threads.ts'

setMemoryBudget(PROCESS_BUDGET)
if (parentPort)
  expose({ ...MEMORY_SERVICE, rankingRuns, sweepRuns, runTrials, markHandIns }, asEndpoint(parentPort))
