import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parseLink } from '../engine/read-scenario.ts'
import { STARTING_POINTS } from '../experiments/sandbox/starting-points.ts'
import { STUCK_LINE, withLine } from '../experiments/sandbox/testing/scripts.ts'
import { cmtLab, scratchFolder } from './testing/cli.ts'

function withCode(code, ...args) {
  const cwd = scratchFolder()
  writeFileSync(join(cwd, 'mine.js'), code)
  return cmtLab([...args, '--scheduler-file', 'mine.js'], { cwd })
}

test('round robin from a file gives the row of the built-in one in a sweep', () => {
  const vary = ['--vary', 'flows.main.options.scheduler=round-robin,custom']
  const { status, stdout } = withCode(STARTING_POINTS.roundRobin.code, 'sweep', 'slow-and-fast', ...vary)
  const [builtIn, own] = stdout
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((row) => row.split(',').slice(2))
  expect([status, own]).toEqual([0, builtIn])
})

test('a link carries the code of a file, even one saved as UTF-16 on Windows', () => {
  const code = `// Größe\r\n${withLine('')}`
  const { stdout } = withCode(Buffer.from(`\ufeff${code}`, 'utf16le'), 'link', 'slow-and-fast')
  const { scheduler, schedulerCode } = parseLink(stdout).scenario.flows[0].options
  expect([scheduler, schedulerCode.replaceAll('\r', '')]).toEqual(['custom', code.replaceAll('\r', '')])
})

test.each([
  ['run', 'nope()', /^Line 4 of the scheduler, at 0\.\d+ s: .*'nope' is not defined/],
  ['run', STUCK_LINE, /stopped after 3 s/],
  ['sweep', 'nope()', /Line 4 of the scheduler/],
  ['rank', 'nope()', /Line 4 of the scheduler/],
  ['advise', 'nope()', /Line 4 of the scheduler/],
  ['export packets', 'let x = ;', /^Line 4 of the scheduler: SyntaxError/],
  ['export series', 'if (flow.nowMs > 9000) nope()', /^Line 4 of the scheduler, at 9\./],
  ['export ns2', '', /cannot do your own scheduler/],
  ['run', `//${'x'.repeat(20_000)}`, /the limit is 20,000/],
])('%s ends with status 2 and the cause (%#)', (command, line, message) => {
  expect(withCode(withLine(line), ...command.split(' '), 'slow-and-fast')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  })
})
