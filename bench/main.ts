// `npm run bench` runs every section, and `npm run bench -- engine growth` those named.
import { spawnSync } from 'node:child_process'
import { cpus } from 'node:os'
import { type Figure, keepsLimits, type Section } from './section.ts'

const SECTIONS: Record<string, () => Promise<{ default: Section }>> = {
  engine: () => import('./engine.ts'),
  growth: () => import('./growth.ts'),
  memory: () => import('./memory.ts'),
  recording: () => import('./recording.ts'),
  models: () => import('./models.ts'),
  start: () => import('./start.ts'),
  page: () => import('./page.ts'),
  advice: () => import('./advice.ts'),
  scripts: () => import('./scripts.ts'),
  frames: () => import('./frames.ts'),
}

const NUMBER = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 })

function describe(figure: Figure): string {
  const { name, value, unit, atLeast, atMost } = figure
  const limits = [
    atLeast === undefined ? [] : `at least ${atLeast}`,
    atMost === undefined ? [] : `at most ${atMost}`,
  ]
  const limit = limits.flat().join(', ')
  const verdict = limit && `${keepsLimits(figure) ? 'ok' : 'MISSED'} (${limit})`
  return `  ${name.padEnd(64)} ${NUMBER.format(value).padStart(10)} ${unit.padEnd(10)} ${verdict}`.trimEnd()
}

async function runSection(name: string): Promise<void> {
  console.log(`\n${name} (Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model})`)
  const { default: section } = await SECTIONS[name]()
  for await (const figure of section()) {
    console.log(describe(figure))
    if (!keepsLimits(figure)) process.exitCode = 1
  }
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)
const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name))
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(', ')}.`)
  process.exitCode = 2
} else if (process.argv.length === 3) await runSection(names[0])
else {
  // A process for each, so that one section's heap and compiled code do not colour the next.
  for (const name of names) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], {
      stdio: 'inherit',
    })
    if (status !== 0) process.exitCode = 1
  }
}
