import { streamDetail } from '../../experiments/simulate.ts'
import { packetsCsv } from '../../export/packets-csv.ts'
import { writeOutput, type OutputOptions } from '../output.ts'
import { loadScenario, type Overrides } from '../source.ts'

export async function exportPackets(source: string, options: Overrides & OutputOptions): Promise<void> {
  const scenario = await loadScenario(source, options)
  await writeOutput(packetsCsv(scenario, streamDetail(scenario)), options)
}
