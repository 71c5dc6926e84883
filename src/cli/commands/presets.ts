import { PRESETS } from '../../scenario/presets/index.ts'
import { describeUnknownName } from '../../scenario/suggest.ts'
import { formatScenario } from '../../scenario/text.ts'
import { InputError } from '../input-error.ts'
import { writeOutput, type OutputOptions } from '../output.ts'
import { formatTable } from '../terminal.ts'

export async function presets(name: string | undefined, options: OutputOptions): Promise<void> {
  if (name === undefined)
    return writeOutput(
      formatTable(
        PRESETS.map(({ name, title, group }) => [name, title, group]),
        3,
      ),
      options,
    )
  const preset = PRESETS.find((candidate) => candidate.name === name)
  if (!preset)
    throw new InputError(
      `No such preset: ${describeUnknownName(
        name,
        PRESETS.map(({ name }) => name),
      )}`,
    )
  await writeOutput(formatScenario(preset.scenario), options)
}
