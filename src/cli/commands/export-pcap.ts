import { streamDetail } from '../../experiments/simulate.ts'
import { pcapPieces } from '../../export/pcap/capture.ts'
import { InputError } from '../input-error.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { loadScenario, type Overrides } from '../source.ts'

export async function exportPcap(source: string, options: Overrides & OutputOptions): Promise<void> {
  if (options.out === undefined && process.stdout.isTTY)
    throw new InputError('A pcap file is binary. Write it with --out FILE, or pipe it to "tshark -r -".')
  const scenario = await loadScenario(source, options)
  await writeOutput(pcapPieces(scenario, streamDetail(scenario)), options)
}
