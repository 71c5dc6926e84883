import { expose } from 'comlink'
import { MEMORY_SERVICE, PAGE_BUDGET, setMemoryBudget } from '../experiments/memory-budget.ts'
import { STUDIES } from './study-service.ts'

setMemoryBudget(PAGE_BUDGET)
expose({ ...STUDIES, ...MEMORY_SERVICE })
