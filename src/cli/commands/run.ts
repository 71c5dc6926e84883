import { findIdleOptions } from '../../experiments/idle-options.ts'
import { simulate } from '../../experiments/simulate.ts'
import { noteIdleOptions } from '../notes.ts'
import { writeOutput, type OutputOptions } from '../output.ts'
import { loadScenario, type Overrides } from '../source.ts'
import { formatSummary } from '../summary-tables.ts'
import { printableJson } from '../terminal.ts'

export async function run(
  source: string,
  options: Overrides & OutputOptions & { json?: boolean },
): Promise<void> {
  const scenario = await loadScenario(source, options)
  noteIdleOptions(findIdleOptions(scenario))
  const { summary } = simulate(scenario)
  const text = options.json
    ? `${printableJson(JSON.stringify(summary, null, 2))}\n`
    : formatSummary(scenario, summary)
  await writeOutput(text, options)
}
