import { once } from 'node:events'
import { spawnSync } from 'node:child_process'
import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, test } from 'vitest'
import { over } from '../engine/testing/runs.ts'
import { encodeLink, parseLink, parseScenario, PRESETS, simulate } from '../index.ts'
import { formatLesson } from '../lessons/file.ts'
import { lesson, start } from '../lessons/testing/sample.ts'
import { SAMPLE_TEXT, sampleWith } from '../scenario/testing/samples.ts'
import { cmtLab, MAIN, scratchFolder, startCmtLab } from './testing/cli.ts'

const summaryOf = (input) => simulate(parseScenario(input)).summary
const runJson = (args, options?) => JSON.parse(cmtLab(['run', '--json', ...args], options).stdout)

test("run gives the library's summary from a file, standard input, a link and a piped link", () => {
  const file = join(scratchFolder(), 'saved #1.json')
  writeFileSync(file, `\uFEFF${SAMPLE_TEXT}`, 'utf16le')
  const link = cmtLab(['link', file, '--base', 'https://example.org/lab/?x=1#old']).stdout
  expect(link).toMatch(/^https:\/\/example\.org\/lab\/\?x=1#cmt1\.\S+\n$/)
  for (const result of [
    runJson([file]),
    runJson(['-'], { input: SAMPLE_TEXT }),
    runJson([link]),
    runJson(['-'], { input: link }),
  ]) {
    expect(result).toEqual(summaryOf(SAMPLE_TEXT))
  }
})

test('a preset is listed, printed and run by name, even beside a folder of that name', () => {
  const { name, title, scenario } = PRESETS[0]
  const cwd = scratchFolder()
  mkdirSync(join(cwd, name))
  expect(cmtLab(['presets']).stdout).toMatch(new RegExp(`${name} +${title}`))
  expect(parseScenario(cmtLab(['presets', name]).stdout)).toEqual(scenario)
  const goodput = summaryOf(scenario).flows[0].goodputMbps.toFixed(3)
  expect(cmtLab(['run', name], { cwd }).stdout).toMatch(new RegExp(`Goodput +${goodput} Mbps`))
})

test("--seed and --scheme replace the scenario's, and --out takes the output", () => {
  const out = join(scratchFolder(), 'summary.json')
  const result = cmtLab(['run', '-', '--json', '--seed', '5', '--scheme', 'CMT', '--out', out], {
    input: SAMPLE_TEXT,
  })
  expect(result).toEqual({ status: 0, stdout: '', stderr: '' })
  expect(JSON.parse(readFileSync(out, 'utf8'))).toEqual(
    summaryOf({ ...JSON.parse(sampleWith('smt-amfr', 'cmt')), seed: 5 }),
  )
})

test('run and sweep note an option that does not apply, and go on', () => {
  const input = JSON.stringify(
    over(
      [
        [1, 10],
        [1, 20],
      ],
      { scheme: 'sctp', options: { retransmitPolicy: 'same' } },
      { durationSeconds: 1 },
    ),
  )
  const note = 'Note: flows.main.options.retransmitPolicy does not apply'
  expect(cmtLab(['run', '-'], { input })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${note}: `),
  })
  expect(cmtLab(['sweep', '-', '--vary', 'flows.main.scheme=sctp,cmt'], { input })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${note} in some runs: `),
  })
})

test('a half-drawn network can be shared, but not run', () => {
  const link = cmtLab(['link', '-'], { input: sampleWith('[["p1"], ["in", "p2"]]', '[]') }).stdout
  expect(parseLink(link).scenario.flows[0]).toMatchObject({ paths: [] })
  expect(cmtLab(['run', link])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no path yet'),
  })
})

describe('bad input ends with status 2, a message and no stack trace', () => {
  test.each([
    [['run', '-'], 'Line 6, links.p1.bandwidthMbps: found -1', sampleWith('0.2,', '-1,')],
    [['run', '-'], 'limit of 1 MB', ' '.repeat(5_000_000)],
    [['run', 'missing.json'], 'There is no file or preset "missing.json"'],
    [['run', 'two-path'], 'Did you mean the preset two-paths?'],
    [['run', '.'], 'it is a folder'],
    [['run', 'https://example.org/#cmt1.400.abc'], 'cut short'],
    [['run', 'two-paths', '--seed', '1.5'], '--seed: found "1.5"'],
    [['run', 'two-paths', '--scheme', 'smt-mrf'], 'Did you mean "smt-mfr"?'],
    [['run', 'two-paths', '--out', 'no/such/folder.txt'], 'Cannot write "no/such/folder.txt"'],
    [['run'], "missing required argument 'source'"],
    [['rnu', 'two-paths'], 'Did you mean run?'],
    [['export', 'series', 'two-paths', '--interval', '0'], '--interval: found "0"'],
    [['link', 'two-paths', '--base', 'example.org'], '--base: found "example.org"'],
    [['presets', 'none'], 'No such preset'],
    [['--port', '70000'], '--port: found "70000"'],
  ])('%j: %s', (args, message, input = '') => {
    const { status, stdout, stderr } = cmtLab(args, { input })
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
    expect(stderr).toContain(message)
    expect(stderr).not.toMatch(/^\s+at /m)
  })
})

test("users' control characters do not reach the terminal, and JSON keeps them escaped", () => {
  const id = 'a\x1b[2J\x9b\u202e'
  const input = sampleWith('"main"', JSON.stringify(id)).replace('Café', '\\u001b]0;x\\u0007')
  const [table, json] = [[], ['--json']].map((flags) => cmtLab(['run', '-', ...flags], { input }).stdout)
  expect(table).toContain('Flow a[2J (')
  expect((table + json).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
  expect(JSON.parse(json).flows[0].id).toBe(id)
})

test('an export ends quietly when its reader leaves', async () => {
  const child = startCmtLab(['export', 'packets', 'three-wireless-paths'])
  const [errors, closed] = [text(child.stderr), once(child, 'close')]
  const [first] = await once(child.stdout, 'data')
  child.stdout.destroy()
  expect(String(first)).toMatch(/^time_s,event,flow,path,chunk,tsn,bytes,/)
  expect([(await closed)[0], await errors]).toEqual([0, ''])
})

test('export series samples at the interval given', () => {
  const lines = cmtLab(['export', 'series', 'two-paths', '--interval', '0.5 min']).stdout.trim().split('\n')
  expect(lines.map((line) => line.split(',', 3).join())).toEqual([
    'time_s,flow,path',
    '30,main,0',
    '30,main,1',
    '60,main,0',
    '60,main,1',
  ])
})

test('no command overwrites its input, under any name', () => {
  const cwd = scratchFolder()
  const file = join(cwd, 'in.json')
  writeFileSync(file, SAMPLE_TEXT)
  symlinkSync(file, join(cwd, 'soft'))
  linkSync(file, join(cwd, 'hard'))
  const results = [
    cmtLab(['run', 'in.json', '--out', 'in.json'], { cwd }),
    cmtLab(['link', 'in.json', '--out', file], { cwd }),
    cmtLab(['export', 'pcap', 'in.json', '--out', 'soft'], { cwd }),
    cmtLab(['sweep', 'soft', '--out', 'hard'], { cwd }),
    ...['rank - --out in.json < in.json', 'run in.json >> in.json'].map((line) =>
      spawnSync('sh', ['-c', `"$0" "$1" ${line}`, process.execPath, MAIN], { cwd, encoding: 'utf8' }),
    ),
  ]
  for (const result of results)
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('would overwrite the input') })
  expect(readFileSync(file, 'utf8')).toBe(SAMPLE_TEXT)
})

test('an output is checked before the input is read, and the check leaves nothing behind', () => {
  const cwd = scratchFolder()
  const refusal = (out) => cmtLab(['rank', 'missing.json', '--out', out], { cwd }).stderr
  expect(refusal('no/out.txt')).toBe('Cannot write "no/out.txt": its folder does not exist.\n')
  expect(refusal('.')).toBe('Cannot write ".": it is a folder.\n')
  expect(refusal('out.txt')).toContain('There is no file')
  expect(readdirSync(cwd)).toEqual([])
})

test("a sweep's source may stand before, between or after its --vary flags", () => {
  const cwd = scratchFolder()
  writeFileSync(join(cwd, 'a=1.json'), SAMPLE_TEXT)
  const [delay, time] = ['links.p1.delayMs=1,2', 'durationSeconds=11']
  for (const args of [
    ['-', '--vary', delay, time],
    ['--vary', delay, '-', '--vary', time],
    ['--vary', delay, time, 'a=1.json'],
  ]) {
    const { stdout } = cmtLab(['sweep', '--jobs', '1', ...args], { cwd, input: SAMPLE_TEXT })
    expect(stdout).toMatch(/^run,links.p1.delayMs,durationSeconds,.*\s+1,1,11,.*\s+2,2,11,/)
  }
})

test.each([
  [['--help'], 'stdout', 0],
  [['export', 'help', 'pcap'], 'stdout', 0],
  [['--version'], 'stdout', 0],
  [['rnu'], 'stderr', 2],
] as const)('%j is silent when its %s is closed', async (args, closed, status) => {
  const child = startCmtLab([...args])
  child[closed].destroy()
  const rest = text(closed === 'stdout' ? child.stderr : child.stdout)
  expect([(await once(child, 'close'))[0], await rest]).toEqual([status, ''])
})

describe('export html', () => {
  const carried = (args, input?) =>
    parseLink(/data-link="(.*?)"/.exec(cmtLab(['export', 'html', ...args], { input }).stdout)[1])
  const linkTo = (view, lessons) =>
    encodeLink({ scenario: start, playheadSeconds: 2, view, settings: { lessons, authored: lesson } })

  test('carries a lesson file, with or without its answers', () => {
    expect(carried(['-'], formatLesson(lesson)).settings.authored).toEqual(lesson)
    const stripped = JSON.stringify(carried(['-', '--without-answers'], formatLesson(lesson)))
    expect(stripped).toContain('And now?')
    expect(stripped).not.toMatch(/overflows|correct|2\.125/)
  })

  test("keeps a link's view and moment, but no lesson that it does not show", () => {
    const played = linkTo('lessons', { id: 'own', step: 1 })
    expect(carried([played])).toEqual(parseLink(played))
    expect(carried([linkTo('lessons', { isWriting: true })]).settings.lessons).toEqual({ id: 'own', step: 0 })
    expect(carried([linkTo('sweep', { id: 'own' }), '--seed', '7'])).toEqual({
      scenario: { ...start, seed: 7 },
      playheadSeconds: 2,
      view: 'sweep',
    })
  })

  test.each([
    [['export', 'html', 'two-paths', '--without-answers'], 'no lesson'],
    [['export', 'html', 'two-paths', '--base', 'file:///lab/'], '--base: found'],
    [['export', 'html', '-', '--seed', '2'], '--seed: a lesson has its own'],
    [['run', '-'], 'This is a lesson, not a scenario'],
  ])('%j is refused', (args, message) =>
    expect(cmtLab(args, { input: formatLesson(lesson) })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    }),
  )
})
