import { ns2Script } from '../../export/ns2/script.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { loadScenario, type Overrides } from '../source.ts'

export async function exportNs2(source: string, options: Overrides & OutputOptions): Promise<void> {
  const { script, warnings } = ns2Script(await loadScenario(source, options))
  for (const warning of warnings) console.error(`Warning: ${warning}`)
  await writeOutput(script, options)
}
