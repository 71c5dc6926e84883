import { beforeAll, describe, expect, test } from 'vitest'
import { RunRecording } from '../../engine/recording/run-recording.ts'
import { parseScenario } from '../../engine/read-scenario.ts'
import { resultOf } from '../../engine/testing/runs.ts'
import { ns2Script } from '../../export/ns2/script.ts'
import { Chunk } from '../../run/codes.ts'
import { valueAt } from '../../run/series.ts'
import { updateOptions } from '../../scenario/edits/flows.ts'
import { isTransfer } from '../../scenario/flow-kinds.ts'
import { PRESETS } from '../../scenario/presets/index.ts'
import { hostFor, prepareSchedulers, recordRun, simulate, streamDetail } from '../simulate.ts'
import { STARTING_POINTS } from './starting-points.ts'
import { RUNAWAYS, scripted, STUCK_LINE, withLine } from './testing/scripts.ts'

beforeAll(() => prepareSchedulers(scripted('')))

function faultOf(code, ...settings) {
  try {
    simulate(scripted(code, ...settings))
  } catch (error) {
    return { name: error.name, message: error.message, ...error.report }
  }
}
const outputOf = (code, ...settings) => recordRun(scripted(code, ...settings)).schedulerOutput[0]
const loggedBy = (code, ...settings) => outputOf(code, ...settings).logs.map(({ text }) => text)
const bytesOf = (table) =>
  Buffer.concat(
    Object.values(table)
      .filter(ArrayBuffer.isView)
      .map((column) => new Uint8Array(column.slice().buffer)),
  )

describe('as scripts', () => {
  const networks = [
    ...['slow-and-fast', 'buffer-blocking', 'path-failure', 'video-call', 'three-wireless-paths'].map(
      (name) => ({ ...PRESETS.find((preset) => preset.name === name).scenario, durationSeconds: 20 }),
    ),
    scripted('', { sendBufferBytes: 30_000 }, {}, [
      [2, 80, 0.02],
      [8, 5, 0.01],
      [2, 80],
    ]),
  ]

  test.each([
    ['round-robin', STARTING_POINTS.roundRobin],
    ['min-rtt', STARTING_POINTS.minRtt],
  ])('%s gives the packets and decisions of the built-in one', (scheduler, { code }) => {
    for (const network of networks) {
      const [builtIn, own] = [{ scheduler }, { scheduler: 'custom', schedulerCode: code }].map((options) =>
        recordRun(updateOptions(network, network.flows.find(isTransfer).id, options)),
      )
      expect(own.schedulerOutput).toBeDefined()
      expect(own.summary).toEqual(builtIn.summary)
      for (const table of ['hops', 'decisions'])
        expect(bytesOf(own.detail[table]).equals(bytesOf(builtIn.detail[table]))).toBe(true)
    }
  })

  test.each(Object.values(STARTING_POINTS))('$name runs on every kind of network', ({ code }) => {
    for (const network of networks) {
      const flow = network.flows.find(isTransfer)
      const scenario = updateOptions(network, flow.id, { scheduler: 'custom', schedulerCode: code })
      expect(resultOf(scenario).deliveredBytes).toBeGreaterThan(100_000)
    }
  })

  test('weights of 1 and 4 share the packets so', () => {
    const [slow, fast] = resultOf(scripted(STARTING_POINTS.weighted.code)).paths
    expect(fast.dataPacketsSent / slow.dataPacketsSent).toBeCloseTo(4, 1)
  })

  test('waiting for the fast path doubles the goodput where a slow path blocks', () => {
    const paths = [
      [0.2, 45],
      [1, 45],
    ]
    const [waiting, eager] = [STARTING_POINTS.waiting, STARTING_POINTS.roundRobin].map(
      ({ code }) => resultOf(scripted(code, {}, { durationSeconds: 30 }, paths)).goodputMbps,
    )
    expect(waiting / eager).toBeGreaterThan(2)
  })
})

describe('the arguments', () => {
  const FIRST_CALL = withLine(
    'if (!kept.length) kept.push(flow), [flow, ...paths].forEach((each) => Object.entries(each).forEach(([name, value]) => console.log(name, value)))',
  )

  test('are those of a new association at the first call', () => {
    const flow = { transferBytes: 10_000, pathLabels: ['LTE', ''], backupPaths: [1] }
    const [now, ...rest] = loggedBy(FIRST_CALL, flow)
    // The handshake is four crossings of 45 ms, and 276 bytes at 1 Mbps.
    expect(Number(now.split(' ')[1])).toBeCloseTo(182.208, 3)
    const common =
      'inRecovery false, srttMs 1000, rttVarMs 0, minRttMs 1000, cwndBytes 4404, ssthreshBytes 1073741824, flightBytes 0, sentBytes 0, losses 0'
    expect(rest.join(', ')).toBe(
      'receiveWindowBytes 65536, flightBytes 0, unsentBytes 10000, oldestPath null, oldestAgeMs 0, ' +
        `index 0, label LTE, hasRoom true, isBackup false, ${common}, ` +
        `index 1, label Path 2, hasRoom false, isBackup true, ${common}`,
    )
  })

  test('follow the round trip, the losses and the oldest chunk', () => {
    const scenario = scripted(
      withLine(
        'for (const name of ["minRttMs", "losses"]) plot(name, open[name]); plot("age", flow.oldestAgeMs); if (flow.unsentBytes !== Infinity) throw 1',
      ),
      { options: { delayedAcks: false } },
      {},
      [[12, 50]],
    )
    scenario.links[0].loss = { model: 'list', packets: [20, 200] }
    const [minRtt, losses, age] = recordRun(scenario).schedulerOutput[0].plots.map(({ series }) => series)
    // A packet takes 1 ms to send, and a SACK 0.03.
    expect([valueAt(minRtt, 3), valueAt(losses, 3)]).toEqual([expect.closeTo(101.03, 1), 2])
    expect(Math.max(...age.values)).toBeGreaterThan(200)
  })

  test('an endless transfer of messages in fragments has Infinity to send', () => {
    expect(loggedBy(withLine('console.log(flow.unsentBytes)'), { messageBytes: 4000 })[0]).toBe('Infinity')
  })

  test('take fields of the code’s own', () => {
    const line =
      'open.turns = (open.turns ?? 0) + 1; Object.assign(flow, { mine: 7 }); console.log(open.turns, flow.mine)'
    expect(loggedBy(withLine(line)).slice(0, 4)).toEqual(['1 7', '2 7', '3 7', '1 7'])
  })

  test('keep their order after the code has sorted them', () => {
    expect(new Set(loggedBy(withLine('console.log(paths[0].index); paths.reverse()')))).toEqual(
      new Set(['0']),
    )
  })

  test('Math.random follows the seed, and is uniform', () => {
    const draws = (seed) => loggedBy(withLine('console.log(Math.random())'), {}, { seed }).map(Number)
    expect(draws(1)).toEqual(draws(1))
    expect(draws(1)[0]).not.toBe(draws(2)[0])
    expect(draws(1).filter((draw) => draw < 0.25).length / draws(1).length).toBeCloseTo(0.25, 1)
  })
})

describe('a fault', () => {
  test.each([
    ...RUNAWAYS,
    ['a loop in a promise', 'new Promise(() => { for (;;); })', 'too many steps'],
    ['a string that doubles', 'for (let text = "x"; ; ) text += text', 'ran out of its'],
    ['deep nesting in a built-in', 'JSON.parse("[".repeat(1e5))', 'Too many calls are nested'],
    ['a misspelt name', 'pathz.length', "'pathz' is not defined"],
    ['a misspelt field', 'open.hasRom', 'A path has no field hasRom. Did you mean hasRoom?'],
    ['a field of the flow without its unit', 'const now = flow.now', 'Did you mean nowMs?'],
    ['a misspelt method', 'kept.push(paths.fliter(Boolean))', 'paths.fliter is not a function'],
    ['a field that is written', 'open.cwndBytes = 1', 'cwndBytes can only be read'],
    ['a remedy outside onBlocked', 'halve(open)', 'only inside onBlocked'],
    ['a plot without a name', 'plot(3)', 'plot takes a name and a number'],
    ['the host', 'pick.constructor("return process")()', 'nothing but its arguments'],
  ])('of %s has its line, time and cause', (_, line, cause) => {
    const fault = faultOf(withLine(line))
    expect(fault).toMatchObject({ name: 'SchedulerFault', line: 4, cause: expect.stringContaining(cause) })
    expect(fault.message).toMatch(/^Line 4 of the scheduler, at 0\.182 s: /)
  })

  test.each([
    ['return null', 'nothing is in flight'],
    ['return paths[0]', 'Path 1, which has no room'],
    ['return 1', 'such as paths[0], and not 1'],
    ['return paths', 'not an array'],
    ['throw 5', 'The code threw 5.'],
    ['throw { get stack() { for (;;); } }', 'cannot be read'],
    ['try { for (;;) kept = [kept] } catch {}', 'ran out of its'],
    ['for (let turn = 0; turn < 100_000; turn++);', 'too many steps'],
  ])('of "%s" is explained', (line, cause) => {
    expect(faultOf(withLine(line)).cause).toContain(cause)
  })

  test.each([
    [withLine('let x = ;'), 'Line 4 of the scheduler: SyntaxError'],
    [`export ${withLine('')}`, 'Line 1 of the scheduler: There is no import or export'],
    ['\r\n\r\nwhile (true);', 'Line 3 of the scheduler: The code took too many steps'],
    ['function choose() {}', 'In the scheduler: The code needs a function pick'],
  ])('before the run has no time (%#)', (code, message) => {
    expect(faultOf(code).message).toContain(message)
  })

  test('tells what the call saw, and the last lines of the log', () => {
    const { call, logs } = faultOf(
      withLine('console.log("sent", paths[0].sentBytes); if (!paths[0].hasRoom) throw new Error("full")'),
    )
    expect(call).toMatchObject({
      name: 'pick',
      seen: { paths: [{ hasRoom: false, flightBytes: 4404 }, { hasRoom: true }] },
    })
    expect(logs.map(({ text }) => text)).toEqual(['sent 0', 'sent 1468', 'sent 2936', 'sent 4404'])
  })

  test('in a built-in that counts no steps is ended by the watchdog, and the next run is sound', () => {
    const before = resultOf(scripted(withLine('')))
    expect(faultOf(withLine(STUCK_LINE)).cause).toContain('stopped after 3 s')
    expect(resultOf(scripted(withLine('')))).toEqual(before)
  })

  test('of memory comes at the same moment whatever ran before', () => {
    const hog = withLine('kept.push(new Array(20_000).fill(0))')
    const first = faultOf(hog)
    simulate(scripted(withLine('kept.push("x".repeat(1000) + flow.nowMs)')))
    expect(first.seconds).toBeGreaterThan(0.3)
    expect(faultOf(hog)).toEqual(first)
  })

  test('names its flow if there are several, each of which has variables of its own', () => {
    const scenario = scripted(withLine('globalThis.mine = 1'))
    const [second] = scripted(withLine('if (flow.nowMs > 1000) mine'), { id: 'other' }).flows
    expect(() => simulate({ ...scenario, flows: [...scenario.flows, second] })).toThrow(
      /^Line 4 of the scheduler of the flow other, at 1\.\d+ s: ReferenceError/,
    )
  })
})

test('plots and the log are bounded, and control characters are dropped', () => {
  const { plots, logs, isLogFull } = outputOf(
    withLine('plot("at " + flow.nowMs, 1); console.log("\\x1b[2J" + "x".repeat(999), { a: 1 })'),
    {},
    { durationSeconds: 10 },
  )
  expect([plots.length, logs.length, isLogFull]).toEqual([8, 1000, true])
  expect(logs[0].text).toBe(` [2J${'x'.repeat(196)}`)
})

describe('a long run', () => {
  // Its choices depend on all its earlier calls, and it uses both remedies.
  const code = STARTING_POINTS.minRtt.code.replace(
    'return open[0]',
    'return open[Math.floor(Math.random() * open.length)]',
  )
  const scenario = scripted(code, {}, { durationSeconds: 40 })
  const sendings = ({ hops }, from, to) =>
    [...hops.tsn.keys()]
      .filter(
        (row) =>
          hops.chunk[row] === Chunk.DATA && hops.enterSeconds[row] > from && hops.arriveSeconds[row] < to,
      )
      .map((row) => [hops.enterSeconds[row], hops.path[row], hops.tsn[row]])

  test('gives the same packets wherever the playhead jumps, and tells what pick saw', () => {
    const whole = recordRun(scenario)
    const host = hostFor(scenario)
    const recording = new RunRecording(scenario, host, {
      sliceEvents: 100,
      shortRunRows: 2000,
      stretchRows: 3000,
      checkpointBytes: 40e6,
    })
    const stretchAround = (seconds) => {
      for (const steps = recording.detailAround(seconds); ;) {
        const { done, value } = steps.next()
        if (done) return value
      }
    }
    // This stretch runs ahead of the recording itself.
    for (let slice = 0; slice < 50; slice++) recording.advance()
    stretchAround(40)
    while (!recording.finished) recording.advance()
    expect(recording.snapshot().summary).toEqual(whole.summary)

    for (const seconds of [35, 5, 20]) {
      const stretch = stretchAround(seconds)
      const span = [stretch.fromSeconds, stretch.toSeconds]
      const sent = sendings(stretch, ...span)
      expect(sent.length).toBeGreaterThan(50)
      expect(sent).toEqual(sendings(whole.detail, ...span))

      const [sentSeconds, path, tsn] = sent.reduce((a, b) => (b[2] > a[2] ? b : a))
      const seen = host.seenAtPick(0, tsn, () => recording.replay(sentSeconds))
      expect([seen.flow.nowMs, seen.paths[path].hasRoom]).toEqual([
        expect.closeTo(1000 * sentSeconds, 6),
        true,
      ])
    }
  })

  test('that another has displaced says so, and does not answer with the other’s code', () => {
    const slices = streamDetail(scenario)[Symbol.iterator]()
    simulate(scripted(withLine('')))
    expect(() => slices.next()).toThrow('A later run has taken the sandbox')
  })
})

describe('the scenario', () => {
  test('needs code for the scheduler custom, of at most 20,000 characters', () => {
    expect(() => parseScenario(scripted(undefined))).toThrow(
      'needs its JavaScript in the option schedulerCode',
    )
    expect(() => parseScenario(scripted(' '.repeat(20_001)))).toThrow('the limit is 20000')
  })

  test('runs no code under a scheme that picks its own paths', () => {
    for (const scheme of ['sctp', 'cmt-rev']) expect(faultOf('broken(', { scheme })).toBeUndefined()
  })

  test('cannot go to ns-2, unless its code is idle', () => {
    const scenario = scripted(withLine(''), { profile: 'ns-2' })
    expect(() => ns2Script(scenario)).toThrow(
      /^The ns-2 script cannot do your own scheduler \(ns-2 runs no JavaScript\)\.$/,
    )
    expect(ns2Script(updateOptions(scenario, 'main', { scheduler: 'fill' })).script).toContain('$ns run')
  })
})
