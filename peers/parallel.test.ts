import { readFileSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../src/cli/testing/cli.ts'
import { CMT_LAB, output } from './program.ts'

test("the manual's sweep under GNU parallel joins to the unsplit result", async () => {
  const [, commands] = /### GNU parallel.*?```sh\n(.*?)```/s.exec(
    readFileSync('docs/command-line.md', 'utf8'),
  )
  const folder = scratchFolder()
  symlinkSync(CMT_LAB, join(folder, 'cmt-lab'))
  await output('chmod', ['+x', CMT_LAB])
  const shell = (script) =>
    output(
      'env',
      [`PATH=${folder}${delimiter}${process.env.PATH}`, `HOME=${folder}`, 'bash', '-ec', script],
      folder,
    )
  await shell(commands)
  const joined = readFileSync(join(folder, 'sweep.csv'), 'utf8')
  expect(joined.trim().split('\n')).toHaveLength(1 + 10 * 2 * 3)
  expect(joined).toBe(await shell(`${commands.split('parallel')[0]}\ncmt-lab sweep $SWEEP`))
})
