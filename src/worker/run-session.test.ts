import { expect, onTestFinished, test, vi } from 'vitest'
import { over, resultOf } from '../engine/testing/runs.ts'
import { scripted, withLine } from '../experiments/sandbox/testing/scripts.ts'
import { hasDetail } from '../run/series.ts'
import { RunService } from './run-service.ts'
import { RunSession } from './run-session.ts'
import { fakeThreads } from './testing/threads.ts'

const short = (delayMs) => over([[1, delayMs]], {}, { durationSeconds: 2 })
const until = (check) => vi.waitFor(check, { timeout: 120_000 })

function open(crashes) {
  const [runs, failures] = [[], []]
  const { spawn, calls } = fakeThreads(() => new RunService(), crashes)
  const session = new RunSession(
    { onRun: (run) => runs.push(run), onFailure: (...failure) => failures.push(failure) },
    spawn,
  )
  onTestFinished(() => session.stop())
  return { session, runs, failures, calls }
}

test('of the scenarios asked for during a run, only the latest is simulated', async () => {
  const { session, runs, calls } = open()
  const scenarios = [10, 20, 30, 40].map(short)
  for (const scenario of scenarios) session.request(scenario)
  await until(() => expect(runs.at(-1).summary.flows[0]).toEqual(resultOf(scenarios[3])))
  expect(calls.filter((name) => name === 'start')).toHaveLength(2)
})

test('the warm-up comes only if asked for, leaves the run on show alone, and ends', async () => {
  const { session, runs, calls } = open()
  session.request(short(5))
  await until(() => expect(session.working).toBe(false))
  expect(calls).not.toContain('rehearse')
  session.warmUpWhenIdle()
  session.request(short(10))
  await until(() => expect(session.working).toBe(false))
  const [shown, called] = [runs.at(-1), calls.length]
  expect(calls).toContain('rehearse')
  expect(shown.summary.flows[0]).toEqual(resultOf(short(10)))
  session.request(short(20))
  await until(() => expect(session.working).toBe(false))
  expect(calls.slice(called)).not.toContain('rehearse')
})

test('a crashed worker is restarted, with a message', async () => {
  let crashesLeft = 1
  const { session, runs, failures } = open(() => crashesLeft-- > 0)
  session.request(short(10))
  await until(() => expect(runs.at(-1).simulatedSeconds).toBe(2))
  expect(failures).toEqual([['out of memory', true]])
})

test('a scenario that always crashes is given up, and the next one runs', async () => {
  const { session, runs, failures } = open((_, scenario) => scenario?.links[0].delayMs === 13)
  session.request(short(13))
  await until(() => expect(failures.map(([, retrying]) => retrying)).toEqual([true, true, false]))
  session.request(short(10))
  await until(() => expect(runs.at(-1).simulatedSeconds).toBe(2))
})

test('the detail of a long run follows the playhead, forwards and back', async () => {
  const { session, runs } = open()
  session.request(
    over(
      [
        [100, 2],
        [100, 2],
      ],
      { receiveBufferBytes: 2 ** 18 },
      { durationSeconds: 30 },
    ),
  )
  await until(() => expect(runs.at(-1).simulatedSeconds).toBe(30))
  for (const seconds of [29, 1, 15]) {
    expect(hasDetail(runs.at(-1), seconds)).toBe(false)
    session.follow(seconds)
    await until(() => expect(hasDetail(runs.at(-1), seconds)).toBe(true))
  }
  const holdsMemory = runs.slice(-3).map(({ detail }) => detail.hops.tsn.length > 0)
  expect(holdsMemory).toEqual([false, true, true])
})

test('a very long run gives up its large first stretch for a smaller one around the playhead', async () => {
  const { session, runs, calls } = open()
  session.request(
    over(
      [
        [100, 2],
        [100, 2],
      ],
      { receiveBufferBytes: 2 ** 18 },
      { durationSeconds: 600 },
    ),
  )
  const rowsOf = ({ detail: { hops, events } }) => hops.length + events.length
  await until(() => {
    expect(Math.max(...runs.map(rowsOf))).toBeGreaterThan(700_000)
    expect(rowsOf(runs.at(-1))).toBeLessThan(250_000)
  })
  expect(hasDetail(runs.at(-1), 0)).toBe(true)
  expect(calls.filter((name) => name === 'detailAround')).toHaveLength(1)
})

test('a fault in a scheduler’s code brings the last good run back, even after part of the bad one was shown', async () => {
  const [runs, faults] = [[], []]
  const listener = { onRun: (run) => runs.push(run), onFault: (fault) => faults.push(fault) }
  const session = new RunSession(listener, fakeThreads(() => new RunService()).spawn)
  session.keepsLastGood = true
  // A clock this fast ends each step after one slice.
  let nowMs = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (nowMs += 1000))
  onTestFinished(() => clock.mockRestore())
  onTestFinished(() => session.stop())
  const good = scripted(withLine(''))
  const bad = scripted(withLine('if (flow.nowMs > 100_000) nope()'), {}, { durationSeconds: 110 })
  for (const scenario of [good, bad]) {
    session.request(scenario)
    await until(() => expect(session.working).toBe(false))
  }
  expect(faults).toMatchObject([{ report: { line: 4, seconds: expect.closeTo(100, 0) } }])
  expect(runs.some(({ scenario }) => scenario === bad)).toBe(true)
  expect(runs.at(-1)).toMatchObject({ scenario: good, simulatedSeconds: 3 })
  expect(await session.seenAtPick(good, 0, 1, 0.2)).toMatchObject({ flow: { flightBytes: 0 } })
})
