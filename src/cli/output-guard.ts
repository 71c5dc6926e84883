import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fstatSync,
  openSync,
  realpathSync,
  statSync,
  unlinkSync,
} from 'node:fs'
import type { Command } from 'commander'
import { explainSystemError, InputError, isSystemError } from './input-error.ts'

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1]

/** Every other argument of a command may be a file that it reads. */
const NAME_ARGUMENTS = ['name', 'experiments']

/**
 * Checks a command's `--out` before its action, so that no command has to. Its inputs are its arguments, and
 * the other flags whose value is called `<source>` or `<file>`.
 */
export function guardCommand(command: Command): void {
  if (!command.options.some(({ long }) => long === '--out')) return
  const values = command.opts<Record<string, string | undefined>>()
  const inputs: (string | string[] | undefined)[] = [
    ...command.processedArgs.filter(
      (_, at) => !NAME_ARGUMENTS.includes(command.registeredArguments[at].name()),
    ),
    ...command.options
      .filter(({ long, flags }) => long !== '--out' && /<(source|file)>/.test(flags))
      .map((option) => values[option.attributeName()]),
  ]
  guardOutput(
    values.out ?? '-',
    inputs.flatMap((input) => input ?? []),
  )
}

/** Refuses an output that cannot be written, or that is one of the inputs under any name. "-" is a standard stream. */
export function guardOutput(out: string, inputs: string[]): void {
  const target = statOf(out, STANDARD_OUTPUT)
  const isTarget = (input: string): boolean => {
    const file = statOf(input, STANDARD_INPUT)
    // Some file systems number no files, and give 0 for all.
    if (file?.ino === 0n) return input !== '-' && out !== '-' && realpathSync(input) === realpathSync(out)
    return file !== undefined && file.ino === target?.ino && file.dev === target.dev
  }
  const input = target?.isFile() ? inputs.find(isTarget) : undefined
  if (input !== undefined) {
    const [written, read] = [
      out === '-' ? 'the output' : `"${out}"`,
      input === '-' ? 'on standard input' : `"${input}"`,
    ]
    throw new InputError(
      `Cannot write ${written}: that would overwrite the input ${read}. Choose another file.`,
    )
  }
  if (out !== '-') checkWritable(out, target)
}

function checkWritable(out: string, existing: BigIntStats | undefined): void {
  if (existing?.isDirectory()) throw new InputError(`Cannot write "${out}": it is a folder.`)
  try {
    // Opening a named pipe would end its reader's input.
    if (existing) return accessSync(out, constants.W_OK)
    closeSync(openSync(out, 'a'))
    unlinkSync(realpathSync(out))
  } catch (error) {
    if (isSystemError(error) && error.code === 'ENOENT' && out !== '')
      throw new InputError(`Cannot write "${out}": its folder does not exist.`)
    throw explainSystemError(error, `write "${out}"`)
  }
}

/** Nothing for what is no file, such as a preset's name or a link. */
function statOf(path: string, stream: number): BigIntStats | undefined {
  try {
    return path === '-' ? fstatSync(stream, { bigint: true }) : statSync(path, { bigint: true })
  } catch {
    return undefined
  }
}
