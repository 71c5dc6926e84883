import { expose } from 'comlink'
import { PAGE_BUDGET, setMemoryBudget } from '../experiments/memory-budget.ts'
import { whenSchedulersAreBusy } from '../experiments/simulate.ts'
import { STUDIES } from './study-service.ts'
import { tellWatchdog } from './watchdog.ts'

setMemoryBudget(PAGE_BUDGET)
whenSchedulersAreBusy(tellWatchdog)
expose(STUDIES)
