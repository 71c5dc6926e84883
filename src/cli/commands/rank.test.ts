import { expect, test } from 'vitest'
import { scripted, withLine } from '../../experiments/sandbox/testing/scripts.ts'
import { parallelPaths, PRESETS } from '../../scenario/presets/index.ts'
import { cmtLab } from '../testing/cli.ts'

test('the JSON is best first, with the figures that `run` gives', () => {
  const rows = JSON.parse(cmtLab(['rank', 'slow-and-fast', '--json', '--seeds', '1']).stdout)
  const goodputs = rows.map((row) => row.goodputMbps)
  expect(goodputs).toEqual(goodputs.toSorted((a, b) => b - a))
  // 1.2 Mbps of packets, each with 1452 of its 1500 bytes for data.
  expect(goodputs[0]).toBeGreaterThan(1.1)
  expect(goodputs[0]).toBeLessThan(1.2 * (1452 / 1500))
  const [cmt] = JSON.parse(cmtLab(['run', 'slow-and-fast', '--json', '--scheme', 'cmt']).stdout).flows
  expect(rows.find(({ id }) => id === 'scheme:cmt')).toMatchObject({
    goodputMbps: cmt.goodputMbps,
    delayMs: cmt.meanDeliveryDelayMs,
    capacityShares: cmt.capacityShares,
  })
  expect(rows.filter(({ kind }) => kind === 'single-path').map(({ id }) => id)).toEqual(['path:1'])
})

test('the table of a lossy transfer has intervals and finishing times', () => {
  const path = { bandwidthMbps: 1, delayMs: 20, loss: { model: 'uniform', rate: 0.05 } }
  const input = JSON.stringify(parallelPaths([path, path], { transferBytes: 100_000 }))
  const { stdout } = cmtLab(['rank', '-', '--by', 'delay', '--seeds', '3'], { input })
  expect(stdout).toMatch(/CMT \[yours\] +Nothing +[\d.]+ ± [\d.]+ +[\d.]+ ± [\d.]+ +\d+\.\d+ /)
  expect(stdout).toContain('Each row is the mean of 3 seeds')
})

test.each([
  [['--by', 'speed'], /--by: .*goodput, delay/],
  [['--seeds', '0'], /--seeds/],
  [['--flow', 'nobody'], /no SCTP flow "nobody"/],
])('%j is refused', (flags, message) => {
  const { status, stderr } = cmtLab(['rank', PRESETS[0].name, ...flags])
  expect(status).toBe(2)
  expect(stderr).toMatch(message)
})

test.each(['rank', 'advise', 'sweep'])(
  '%s ends with status 2 and the line of a fault in a scheduler',
  (command) => {
    const { status, stderr } = cmtLab([command, '-'], {
      input: JSON.stringify(scripted(withLine('missing()'))),
    })
    expect(status).toBe(2)
    expect(stderr).toContain('Line 4 of the scheduler')
  },
)
