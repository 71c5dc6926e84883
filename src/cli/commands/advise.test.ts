import { expect, test } from 'vitest'
import { cmtLab } from '../testing/cli.ts'

test('the JSON is best first, and `run` gives the figure of the buffer that it names', () => {
  const advice = JSON.parse(cmtLab(['advise', 'buffer-blocking', '--json']).stdout)
  const goodputs = advice.map(({ goodputMbps }) => goodputMbps)
  expect(goodputs).toEqual(goodputs.toSorted((a, b) => b - a))
  const { changes, description, goodputMbps } = advice.find(({ id }) => id === 'buffer')
  expect(changes).toEqual([{ path: 'flows.main.receiveBufferBytes', value: 524_288 }])
  expect(description).toBe('Receive buffer: 64 KiB → 512 KiB')
  const scenario = JSON.parse(cmtLab(['presets', 'buffer-blocking']).stdout)
  scenario.flows[0].receiveBufferBytes = 524_288
  const { flows } = JSON.parse(cmtLab(['run', '-', '--json'], { input: JSON.stringify(scenario) }).stdout)
  expect(flows[0].goodputMbps).toBe(goodputMbps)
})

test('where nothing helps, the JSON is empty and the text names the limit', () => {
  expect(JSON.parse(cmtLab(['advise', 'healthy', '--json']).stdout)).toEqual([])
  expect(cmtLab(['advise', 'healthy']).stdout).toContain('The limit is the links')
})

test('timed messages go by their delay', () => {
  expect(cmtLab(['advise', 'video-call']).stdout).toMatch(
    /^Mean message delay now: [\d.]+ ms\n\nWith .*: [\d.]+ ms\n/,
  )
})
