import { describe, expect, test } from 'vitest'
import { recordRun } from '../../experiments/simulate.ts'
import { Chunk, PathState } from '../../run/codes.ts'
import { decisionsOf, over, resultOf } from '../testing/runs.ts'
import { EACH_PACKET, opened, Script } from '../testing/script.ts'

describe('error counts', () => {
  test('a data ack clears that of the association and of the path', () => {
    const script = opened({ options: { ...EACH_PACKET, associationMaxRetransmits: 1, rtoMaxSeconds: 1 } })
    for (let outage = 0; outage < 4; outage++) {
      expect(script.loseAll().wait(1000).paths[0].errorCount).toBe(1)
      expect(script.round().paths[0].errorCount).toBe(0)
    }
    expect(script.decided('Aborted')).toEqual([])
  })

  test('a late ack of a chunk that timed out clears the path’s only under PF, and not under ns-2', () => {
    const errors = (profile, potentiallyFailed) =>
      opened({ profile, options: { ...EACH_PACKET, potentiallyFailed, rtoInitialSeconds: 1 } })
        .wait(1000)
        .acknowledge(3).paths[0].errorCount
    expect([errors('rfc9260', false), errors('rfc9260', true), errors('ns-2', true)]).toEqual([1, 0, 1])
  })

  test('without heartbeats, a late ack brings a potentially failed path back', () => {
    const events = [
      { atSeconds: 5, link: 'p1', set: { bandwidthMbps: 0 } },
      { atSeconds: 6.2, link: 'p1', set: { bandwidthMbps: 2 } },
    ]
    const options = { potentiallyFailed: true, heartbeatIntervalSeconds: 0 }
    const paths = [
      [2, 20],
      [0.2, 20],
    ]
    const scenario = over(paths, { scheme: 'cmt', options }, { events, durationSeconds: 30 })
    const changes = decisionsOf(scenario, 'PathStateChange').filter(({ path }) => path === 0)
    expect(changes.map(({ a }) => a)).toEqual([PathState.PotentiallyFailed, PathState.Active])
    expect(resultOf(scenario).goodputMbps).toBeCloseTo(0.47, 1)
  })

  test('an answered heartbeat clears the association’s', () => {
    const script = opened({
      chunks: 1,
      options: {
        potentiallyFailed: true,
        heartbeatIntervalSeconds: 30,
        associationMaxRetransmits: 1,
        rtoMaxSeconds: 1,
      },
    })
    for (let timeout = 0; timeout < 3; timeout++)
      script.loseAll().wait(1000).deliver('HEARTBEAT', 'HEARTBEAT_ACK')
    expect([script.decided('Timeout').length, script.decided('Aborted'), script.paths[0].state]).toEqual([
      3,
      [],
      PathState.Active,
    ])
  })

  test('heartbeats lost on a backup path fail it, back its RTO off, and spare the association', () => {
    const script = opened({
      paths: 2,
      options: {
        ...EACH_PACKET,
        heartbeatIntervalSeconds: 1,
        pathMaxRetransmits: 1,
        associationMaxRetransmits: 0,
        rtoMaxSeconds: 4,
      },
    })
    for (let step = 0; step < 60; step++) script.wait(500).round()
    expect(script.paths[1]).toMatchObject({ state: PathState.Inactive, errorCount: 2, rto: { rtoNs: 4e9 } })
    expect(script.decided('Aborted')).toEqual([])
  })

  test('under PF, one silence counts once on a path that carries data', () => {
    const script = opened({ chunks: 1, options: { potentiallyFailed: true, heartbeatIntervalSeconds: 30 } })
    expect([1000, 2000, 4000].map((ms) => script.loseAll().wait(ms).paths[0].errorCount)).toEqual([1, 2, 3])
  })

  test('under PF, the ack of a chunk that took two paths clears neither', () => {
    const errors = (potentiallyFailed) =>
      opened({ paths: 2, chunks: 1, options: { ...EACH_PACKET, potentiallyFailed } })
        .loseAll()
        .wait(2000)
        .acknowledge(1).paths[0].errorCount
    expect([errors(true), errors(false)]).toEqual([1, 0])
  })
})

describe('heartbeats', () => {
  test('a path that carries new data gets none', () => {
    const script = opened({
      options: { ...EACH_PACKET, heartbeatIntervalSeconds: 1 },
      receiveBufferBytes: 5000,
    })
    for (let step = 0; step < 20; step++) script.wait(500).round()
    expect(script.sent('HEARTBEAT')).toEqual([])
  })

  test('a path that carries only resends gets them, except under ns-2', () => {
    const heartbeats = (profile) =>
      opened({
        profile,
        chunks: 1,
        options: { heartbeatIntervalSeconds: 3, rtoMaxSeconds: 1, rtoInitialSeconds: 1 },
      })
        .wait(4600)
        .sent('HEARTBEAT').length
    expect([heartbeats('rfc9260'), heartbeats('ns-2')]).toEqual([1, 0])
  })

  test('they come the interval and half to one and a half RTOs after the last', () => {
    const script = opened({
      paths: 2,
      options: {
        heartbeatIntervalSeconds: 5,
        rtoMaxSeconds: 1,
        associationMaxRetransmits: 1000,
        pathMaxRetransmits: 1000,
      },
    })
    script.association.apply({ activePaths: [0] })
    const times = []
    for (let ms = 0; ms < 200_000; ms += 50) {
      const beat = script
        .loseAll()
        .wait(50)
        .wire.find(({ route }) => route.pathIndex === 1)
      if (!beat) continue
      times.push(ms / 1000)
      script.loseAll().hand(beat)
      script.deliver('HEARTBEAT_ACK')
    }
    const gaps = times.slice(1).map((seconds, index) => seconds - times[index])
    expect([Math.min(...gaps), Math.max(...gaps)]).toEqual([
      expect.closeTo(5.6, 0.5),
      expect.closeTo(6.45, 0.5),
    ])
  })

  test.each([
    ['a dead path, whose RTO is 60 s', 20, [{ atSeconds: 1, link: 'p2', set: { up: false } }], 60],
    ['a path that takes 16 s to answer, whose RTO is held at 20 s', 8000, [], 20],
  ])('their spacing counts from the last sending on %s', (_, delayMs, events, rtoSeconds) => {
    const options = { rtoInitialSeconds: rtoSeconds, rtoMinSeconds: rtoSeconds, rtoMaxSeconds: rtoSeconds }
    const flow = { scheme: 'sctp', messageIntervalMs: 1000, options }
    const { hops } = recordRun(
      over(
        [
          [0.1, 20],
          [0.1, delayMs],
        ],
        flow,
        { events, durationSeconds: 1500 },
      ),
    ).detail
    const times = hops.enterSeconds.filter(
      (_, row) => hops.chunk[row] === Chunk.HEARTBEAT && hops.path[row] === 1,
    )
    const gaps = times.slice(1).map((seconds, index) => seconds - times[index])
    expect(gaps.length).toBeGreaterThan(10)
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(30 + 0.5 * rtoSeconds)
    expect(Math.max(...gaps)).toBeLessThanOrEqual(30 + 1.5 * rtoSeconds)
  })

  test('a potentially failed path gets one each RTO, which doubles', () => {
    const script = opened({
      paths: 2,
      options: { ...EACH_PACKET, potentiallyFailed: true, heartbeatIntervalSeconds: 30 },
      receiveBufferBytes: 5000,
    }).loseAll()
    const times = []
    for (let seconds = 0.5; seconds <= 16; seconds += 0.5)
      if (script.wait(500).round().sent('HEARTBEAT').length > 0) times.push(seconds)
    expect(times).toEqual([1, 3, 7, 15])
  })

  test('none are sent to a potentially failed path if they are off', () => {
    expect(
      opened({ paths: 2, options: { potentiallyFailed: true } })
        .wait(10_000)
        .sent('HEARTBEAT'),
    ).toEqual([])
  })

  test('under ns-2 a path is asked until it answers, and holds up all data', () => {
    const script = new Script({ paths: 2, profile: 'ns-2' })
      .deliver('INIT', 'INIT_ACK', 'COOKIE_ECHO', 'COOKIE_ACK', 'HEARTBEAT', 'HEARTBEAT_ACK')
      .loseAll()
    expect([3000, 6000].map((ms) => script.wait(ms).sent())).toEqual([['HEARTBEAT on 1'], ['HEARTBEAT on 1']])
    expect(script.deliver('HEARTBEAT', 'HEARTBEAT_ACK').sent('DATA')).toHaveLength(3)
  })

  test('they end with the association', () => {
    const script = opened({ paths: 2, chunks: 1, options: { ...EACH_PACKET, heartbeatIntervalSeconds: 1 } })
    expect(script.acknowledge(1).wait(20_000).sent('HEARTBEAT')).toEqual([])
  })
})

test('new data moves to the backup when the primary fails, and back when it answers', () => {
  const script = opened({
    paths: 2,
    options: { ...EACH_PACKET, pathMaxRetransmits: 0, heartbeatIntervalSeconds: 1 },
    receiveBufferBytes: 8000,
  })
  expect(script.loseAll().wait(1000).round().round().sent('DATA').at(-1)).toMatch(/on 1$/)
  expect(script.decided('PathStateChange')).toMatchObject([
    { path: 0, a: PathState.Inactive, b: PathState.Active, c: 1 },
  ])
  for (let step = 0; step < 20 && script.sent('HEARTBEAT').length === 0; step++) script.round().wait(300)
  expect(script.deliver('HEARTBEAT', 'HEARTBEAT_ACK').round().sent('DATA').at(-1)).toMatch(/on 0$/)
})
