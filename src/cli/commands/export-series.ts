import { streamDetail } from '../../experiments/simulate.ts'
import { SAMPLE_INTERVAL, seriesCsv } from '../../export/series-csv.ts'
import { numberFlag } from '../flags.ts'
import { writeOutput, type OutputOptions } from '../output.ts'
import { loadScenario, type Overrides } from '../source.ts'

export async function exportSeries(
  source: string,
  options: Overrides & OutputOptions & { interval: string },
): Promise<void> {
  const intervalSeconds = numberFlag('--interval', options.interval, SAMPLE_INTERVAL)
  const scenario = await loadScenario(source, options)
  await writeOutput(seriesCsv(scenario, streamDetail(scenario), intervalSeconds), options)
}
