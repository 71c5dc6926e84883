import { expect, test } from 'vitest'
import { cmtLab } from '../testing/cli.ts'

test('as JSON, each claim has its published and measured figure, a verdict, and its readings', () => {
  const rows = JSON.parse(cmtLab(['claims', 'heuristic', '--json']).stdout)
  expect(rows[0]).toMatchObject({
    experiment: 'heuristic',
    source: expect.stringMatching(/^Wallace/),
    statement: 'A larger step gives less throughput',
    published: 'holds',
    measured: expect.stringMatching(/Mbps$/),
    verdict: expect.stringMatching(/./),
    reason: '',
    readings: [{ label: 'p = 0.001' }, { label: 'p = 0.0001' }],
    survives: null,
  })
})
