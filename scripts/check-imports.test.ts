import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative, resolve } from 'node:path'
import { expect, test } from 'vitest'

/** Each pair is a file that imports only a type from another. */
const IMPORTS = [
  ['ui/views/fine', 'ui/kit/fine'],
  ['ui/store/upwards', 'ui/panels/a'],
  ['engine/sctp/sideways', 'engine/traffic/a'],
  ['engine/core/to-the-root', 'engine/root'],
  ['ui/panels/to-the-engine', 'engine/core/a'],
  ['unlisted/a', 'scenario/a'],
  ['export/deep/one/a', 'export/deep/two/a'],
  ['export/deep/two/b', 'export/deep/loose'],
  ['export/deep/loose', 'export/deep/one/b'],
]

test('the check names each import that does not point down, and no other', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'imports-'))
  for (const name of new Set(IMPORTS.flat())) {
    const [, target] = IMPORTS.find(([from]) => from === name) ?? []
    const line = target
      ? `import type { T } from './${relative(dirname(name), target)}.ts'\nexport type U = T`
      : ''
    mkdirSync(join(cwd, 'src', dirname(name)), { recursive: true })
    writeFileSync(join(cwd, 'src', `${name}.ts`), `${line}\nexport type ${target ? 'V' : 'T'} = 1\n`)
  }
  const { status, stdout } = spawnSync(process.execPath, [resolve('scripts/check-imports.js')], {
    cwd,
    encoding: 'utf8',
  })
  rmSync(cwd, { recursive: true })
  expect(status).toBe(1)
  expect(IMPORTS.filter(([from, to]) => !stdout.includes(`src/${from}.ts → src/${to}.ts`))).toEqual([
    IMPORTS[0],
  ])
})
