import { csvParse } from 'd3-dsv'
import { expect, test } from 'vitest'
import { cmtLab } from '../testing/cli.ts'

const SWEEP = [
  'sweep',
  'two-paths',
  '--vary',
  'links.p1.loss.rate=1%,2%',
  '--vary',
  'flows.main.scheme=cmt,smt-mfr',
  '--seeds',
  '3',
]
const whole = cmtLab([...SWEEP, '--jobs', '1']).stdout

test('each row is a run, with the numbers that `run` gives', () => {
  const rows = csvParse(whole)
  expect(rows).toHaveLength(12)
  expect(rows[10]).toMatchObject({
    run: '11',
    'links.p1.loss.rate': '0.02',
    'flows.main.scheme': 'smt-mfr',
    seed: '2',
  })
  const scenario = JSON.parse(cmtLab(['presets', 'two-paths']).stdout)
  scenario.links[0].loss = { model: 'uniform', rate: 0.02 }
  const { stdout } = cmtLab(['run', '-', '--json', '--scheme', 'smt-mfr', '--seed', '2'], {
    input: JSON.stringify(scenario),
  })
  expect(Number(rows[10].goodput_mbps)).toBeCloseTo(JSON.parse(stdout).flows[0].goodputMbps, 8)
})

test('the number of jobs changes nothing', () => {
  expect(cmtLab([...SWEEP, '--jobs', '5']).stdout).toBe(whole)
})

test.each([5, 13])('%d shards join to the whole', (shards) => {
  const parts = Array.from(
    { length: shards },
    (_, index) => cmtLab([...SWEEP, '--shard', `${index + 1}/${shards}`]).stdout,
  )
  expect(parts.flatMap((part) => csvParse(part))).toEqual([...csvParse(whole)])
})

test('a run that fails is reported, and the rest are kept', () => {
  const { status, stdout, stderr } = cmtLab([
    'sweep',
    'slow-and-fast',
    '--vary',
    'flows.main.options.zoneThresholds=3/4/5,3/4,3/5/7',
  ])
  expect(status).toBe(1)
  expect(stderr).toMatch(/^Run 2 failed: .*zoneThresholds/)
  expect(csvParse(stdout).map((row) => [row.goodput_mbps > 0, row.error !== ''])).toEqual([
    [true, false],
    [false, true],
    [true, false],
  ])
})

test.each([
  [
    ['--vary', 'links.p1.delayMs=1:1000:1', '--vary', 'links.p2.delayMs=1:1000:1', '--seeds', '50'],
    '50,000,000 runs (1000 × 1000 × 50)',
  ],
  [['--vary', 'links.p1.delayMs'], 'PARAM=VALUES'],
  [['--vary', 'links.p1.delay=1'], 'links.p1.delayMs'],
  [['--vary', 'seed=1', '--vary', 'seed=2'], 'varied twice'],
  [['--shard', '0/4'], 'from 1 to N'],
  [['--flow', 'other'], 'no SCTP flow'],
])('%j is refused', (flags, message) => {
  expect(cmtLab(['sweep', 'two-paths', ...flags])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})
