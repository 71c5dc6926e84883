import { over } from '../../../engine/testing/runs.ts'

/** A slow path and a fast one, under CMT with this code. */
export const scripted = (
  schedulerCode,
  flow = {},
  run = {},
  paths = [
    [1, 45],
    [5, 10],
  ],
) =>
  over(
    paths,
    { scheme: 'cmt', ...flow, options: { ...flow.options, scheduler: 'custom', schedulerCode } },
    { durationSeconds: 3, ...run },
  )

/** A scheduler that works, with one more line: its fourth. */
export const withLine = (line) => `let kept = []
function pick(paths, flow) {
  const open = paths.find((path) => path.hasRoom)
  ${line}
  return open
}`

/** Each: what it tries, its fourth line, and the cause that it must be told. */
export const RUNAWAYS = [
  ['an endless loop', 'while (true) {}', 'too many steps'],
  ['an endless loop that catches', 'for (;;) try { for (;;) Math.abs(1) } catch {}', 'too many steps'],
  ['recursion', 'const deeper = (n) => deeper(n + 1) + 1; deeper(0)', 'Too many calls are nested'],
  ['a memory hog', 'for (;;) kept.push(new Array(1e5).fill(0))', 'ran out of its 32 MiB'],
  ['the clock', 'Date.now()', 'has no clock'],
  ['the network', 'fetch()', 'cannot reach the network'],
  ['an import', 'import("")', 'There is no import'],
]

/** QuickJS counts no steps in here. */
export const STUCK_LINE = 'new Array(2e9).includes(1)'
