import type { SchedulerRow } from '../../src/engine/schemes/scheduler/table.ts'
import { EmptiestWindow } from './emptiest-window.ts'

export const emptiest: SchedulerRow = {
  label: 'Emptiest window',
  help: 'Takes the path that uses the smallest share of its window.',
  source: 'Our own',
  readings: [],
  create: (state) => new EmptiestWindow(state.paths),
}
