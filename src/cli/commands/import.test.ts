import { expect, test } from 'vitest'
import { cmtLab } from '../testing/cli.ts'

const importing = (input, ...flags) =>
  cmtLab(['import', 'trace', '-', '--into', 'slow-and-fast', '--link', 'p2', ...flags], { input })

test('prints the scenario with the trace, and tells what it read apart from it', () => {
  const { stdout, stderr } = importing(
    '0\t1000\n1\t3000\n',
    '--unit',
    'kbit/s',
    '--step',
    '0.5 s',
    '--reverse',
  )
  const { links } = JSON.parse(stdout)
  expect(links.map((link) => link.reverseTrace)).toEqual([undefined, { stepMs: 500, mbps: [1, 1, 3, 3] }])
  expect(stderr).toContain('Mean 2 Mbps over 2 s')
})

test('an unclear file stops with the flags and their choices', () => {
  const { status, stdout, stderr } = importing('0,1\n500,3\n')
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(/--unit: Mbps, kbit\/s.*\n.*--time-unit: s, ms/)
})
