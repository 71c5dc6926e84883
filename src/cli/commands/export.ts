import { streamDetail } from '../../experiments/simulate.ts'
import { packetsCsv } from '../../export/packets-csv.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { loadScenario, type Overrides } from '../source.ts'
import { SAMPLE_INTERVAL, seriesCsv } from '../../export/series-csv.ts'
import { InputError, numberFlag } from '../input-error.ts'
import { pcapPieces, pcapWarnings } from '../../export/pcap/capture.ts'
import { ns2Script } from '../../export/ns2/script.ts'

export async function exportPackets(source: string, options: Overrides & OutputOptions): Promise<void> {
  const scenario = await loadScenario(source, options)
  await writeOutput(packetsCsv(scenario, streamDetail(scenario)), options)
}

export async function exportSeries(
  source: string,
  options: Overrides & OutputOptions & { interval: string },
): Promise<void> {
  const intervalSeconds = numberFlag('--interval', options.interval, SAMPLE_INTERVAL)
  const scenario = await loadScenario(source, options)
  await writeOutput(seriesCsv(scenario, streamDetail(scenario), intervalSeconds), options)
}

export async function exportPcap(source: string, options: Overrides & OutputOptions): Promise<void> {
  if (options.out === undefined && process.stdout.isTTY)
    throw new InputError('A pcap file is binary. Write it with --out FILE, or pipe it to "tshark -r -".')
  const scenario = await loadScenario(source, options)
  for (const warning of pcapWarnings(scenario)) console.error(`Warning: ${warning}`)
  await writeOutput(pcapPieces(scenario, streamDetail(scenario)), options)
}

export async function exportNs2(source: string, options: Overrides & OutputOptions): Promise<void> {
  const { script, warnings } = ns2Script(await loadScenario(source, options))
  for (const warning of warnings) console.error(`Warning: ${warning}`)
  await writeOutput(script, options)
}
