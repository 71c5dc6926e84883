import { expose } from 'comlink'
import { PAGE_BUDGET, setMemoryBudget } from '../experiments/memory-budget.ts'
import { RunService } from './run-service.ts'

setMemoryBudget(PAGE_BUDGET)
expose(new RunService())
