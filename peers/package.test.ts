import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { csvParse } from 'd3-dsv'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../src/cli/testing/cli.ts'
import { simulate } from '../src/experiments/simulate.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { output } from './program.ts'

const PROGRAM = `import { parseScenario, PRESETS, simulate, type Summary } from 'cmt-lab'
const summary: Summary = simulate(parseScenario(PRESETS[0].scenario)).summary
// @ts-expect-error The types are real ones.
export const wrong: string = summary.seed
console.log(JSON.stringify(summary))
`

/** The files as they are now, committed or not, without what is built or installed. */
async function copyOfSource() {
  const folder = scratchFolder()
  const files = (await output('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])).split(
    '\0',
  )
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file))
  return folder
}

async function tarball() {
  const folder = await copyOfSource()
  cpSync('dist', join(folder, 'dist'), { recursive: true })
  // Some versions of npm build again even so, and need the tools for it.
  await output('ln', ['-s', resolve('node_modules'), folder])
  return join(folder, (await output('npm', ['pack', '--ignore-scripts'], folder)).trim().split('\n').at(-1))
}

async function gitUrl() {
  const folder = await copyOfSource()
  const author = ['-c', 'user.name=CMT Lab', '-c', 'user.email=test@example.org']
  for (const command of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy']])
    await output('git', command, folder)
  return `git+${pathToFileURL(folder)}`
}

/** Installs the oldest Node that package.json allows, from the npm package that holds its binary. */
async function oldestNode() {
  const [, major, minor] = /^>=(\d+)\.(\d+)$/.exec(
    JSON.parse(readFileSync('package.json', 'utf8')).engines.node,
  )
  const [folder, name] = [scratchFolder(), `node-${process.platform}-${process.arch}`]
  writeFileSync(join(folder, 'package.json'), '{}')
  await output(
    'npm',
    ['install', '--prefer-offline', '--no-audit', '--no-fund', `${name}@${major}.${minor}.0`],
    folder,
  )
  const node = join(folder, 'node_modules', name, 'bin/node')
  expect(await output(node, ['--version'])).toBe(`v${major}.${minor}.0\n`)
  return node
}

test.each([
  ['npm pack', 'the oldest Node', tarball, oldestNode],
  ['a git URL', 'this Node', gitUrl, () => process.execPath],
])(
  'installed from %s and run by %s, the command, the page and the library work',
  async (_, __, source, findNode) => {
    const node = await findNode()
    const folder = scratchFolder()
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    await output('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', await source()], folder)
    const command = join(folder, 'node_modules/.bin/cmt-lab')
    expect(await output(command, ['presets'], folder)).toContain(SLOW_AND_FAST.name)
    const { summary } = simulate(SLOW_AND_FAST.scenario)
    expect(JSON.parse(await output(node, [command, 'run', SLOW_AND_FAST.name, '--json'], folder))).toEqual(
      summary,
    )
    const [row] = csvParse(await output(node, [command, 'sweep', SLOW_AND_FAST.name], folder))
    expect(Number(row.goodput_mbps)).toBeCloseTo(summary.flows[0].goodputMbps, 8)

    writeFileSync(join(folder, 'program.ts'), PROGRAM)
    await output(resolve('node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', 'program.ts'], folder)
    expect(JSON.parse(await output(node, ['program.js'], folder))).toEqual(summary)
    expect(
      await output(node, ['-p', 'require("cmt-lab/scenario.schema.json").properties.links.type'], folder),
    ).toBe('array\n')

    const server = spawn(node, [command, 'serve', '--port', '0'], { cwd: folder })
    onTestFinished(() => void server.kill())
    const [address] = /http:\S+\//.exec(
      String(await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')])),
    )
    const [, script] = /<script[^>]* src="(.+?)"/.exec(await (await fetch(address)).text())
    expect((await fetch(new URL(script, address))).headers.get('content-type')).toContain('javascript')

    const file = await output(node, [command, 'export', 'html', SLOW_AND_FAST.name], folder)
    expect(file).toContain('data-link="cmt1.')
    for (const notices of [file, await (await fetch(new URL('licences.txt', address))).text()]) {
      for (const name of [
        'react',
        'd3-scale',
        'comlink',
        'seedrandom',
        '@fontsource-variable/inter',
        'workbox-core',
      ])
        expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(`, 'm'))
      expect(notices).toContain('SIL OPEN FONT LICENSE')
      expect(notices).toMatch(/^mediabunny .*MPL-2.0.*Source: https:.*\n\nMozilla Public License/m)
    }
  },
)
