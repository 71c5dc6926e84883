import { describeIdle, type IdleOption } from '../experiments/idle-options.ts'
import { printableLines } from './terminal.ts'

export function noteIdleOptions(options: IdleOption[]): void {
  for (const idle of options) console.error(printableLines(`Note: ${idle.path} ${describeIdle(idle)}`))
}
