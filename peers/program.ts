import { execFile, type ExecFileException } from 'node:child_process'
import { resolve } from 'node:path'
import { promisify } from 'node:util'

export const CMT_LAB = resolve('dist/lib/cli/main.js')

/** Runs a program and gives what it printed. It throws if the program fails or is not installed. */
export async function output(program: string, args: string[], cwd?: string): Promise<string> {
  try {
    const running = promisify(execFile)(program, args, { cwd, maxBuffer: 2 ** 28 })
    running.child.stdin?.end()
    return (await running).stdout
  } catch (error) {
    const { code, message, stdout } = error as ExecFileException
    if (code !== 'ENOENT') throw new Error(`${message}\n${stdout}`, { cause: error })
    throw new Error(
      `${program} was not found. On Debian: apt-get install ns2 tshark firefox-esr parallel git g++ libusrsctp-dev`,
      { cause: error },
    )
  }
}
