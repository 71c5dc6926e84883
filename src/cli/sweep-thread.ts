import { parentPort } from 'node:worker_threads'
import { expose } from 'comlink'
import { runTrials } from '../experiments/claims/trials.ts'
import { rankingRuns } from '../experiments/ranking/runs.ts'
import { sweepRuns } from '../experiments/sweep/plan.ts'
import { markHandIns } from '../lessons/marking/mark.ts'
import { asEndpoint } from './threads.ts'

if (parentPort) expose({ rankingRuns, sweepRuns, runTrials, markHandIns }, asEndpoint(parentPort))
