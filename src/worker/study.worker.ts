import { expose } from 'comlink'
import { PAGE_BUDGET, setMemoryBudget, shareMemory } from '../experiments/memory-budget.ts'
import { STUDIES } from './study-service.ts'

setMemoryBudget(PAGE_BUDGET)
expose({ ...STUDIES, shareMemory })
