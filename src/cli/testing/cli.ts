import { spawn, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

/** The built program: run `npm run build:lib` first. */
export const MAIN = fileURLToPath(new URL('../../../dist/lib/cli/main.js', import.meta.url))

export function cmtLab(args: string[], options: { input?: string | Uint8Array; cwd?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  })
  return { status, stdout, stderr }
}

export function startCmtLab(args: string[]) {
  const child = spawn(process.execPath, [MAIN, ...args])
  onTestFinished(() => void child.kill())
  return child
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cmt-lab-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}
