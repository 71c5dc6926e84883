import { readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { parseScenario } from '../src/engine/read-scenario.ts'
import { over, resultOf } from '../src/engine/testing/runs.ts'
import { EmptiestWindow } from './examples/emptiest-window.ts'
import { expectPageToHold } from './testing/pages.ts'

vi.mock('../src/engine/schemes/scheduler/table.ts', async (original) => {
  const [table, row] = await Promise.all([original(), import('./examples/emptiest-window-row.ts')])
  for (const rows of [table.SCHEDULERS, table.ALL_SCHEDULERS]) Object.assign(rows, { ...row })
  return table
})

test('the example picks the emptiest of the windows that have room', () => {
  const path = (flightBytes, cwndBytes, hasRoom = true) => ({ flightBytes, cwndBytes, hasRoom })
  const paths = [path(0, 10, false), path(3, 6), path(5, 20)]
  expect(new EmptiestWindow(paths).pick()).toBe(paths[2])
})

test('with its row, a scenario can name it, and it carries a lossy transfer over both paths', () => {
  const pick = vi.spyOn(EmptiestWindow.prototype, 'pick')
  const scenario = over(
    [
      [1, 10, 0.02],
      [2, 40, 0.02],
    ],
    { transferBytes: 500_000, options: { scheduler: 'emptiest' } },
  )
  const { deliveredBytes, paths } = resultOf(parseScenario(scenario))
  expect(deliveredBytes).toBe(500_000)
  expect(Math.min(...paths.map((path) => path.dataPacketsSent))).toBeGreaterThan(50)
  expect(pick).toHaveBeenCalled()
})

test('the manual shows the example as it is compiled', async () => {
  const read = (name) => readFileSync(`docs/examples/${name}.ts`, 'utf8')
  const fenced = (text) => `\`\`\`ts\n${text}\`\`\``
  await expectPageToHold('docs/extending.md', {
    scheduler: fenced(
      read('emptiest-window')
        .replace('../../src/engine/schemes/scheduler', '.')
        .replaceAll('../../src/engine', '../..'),
    ),
    row: fenced(read('emptiest-window-row').split('\n\n')[1].replace('export ', '')),
  })
})
