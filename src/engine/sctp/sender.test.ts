import { describe, expect, test } from 'vitest'
import { Chunk, PathState, ResendCause } from '../../run/codes.ts'
import { EACH_PACKET, M, opened, PAYLOAD } from '../testing/script.ts'
import { RetransmissionTimeout } from '../core/retransmission-timeout.ts'

describe('the congestion window', () => {
  test('starts at three packets, and slow start adds one for each SACK', () => {
    const script = opened({ options: EACH_PACKET })
    expect(script.sent()).toEqual(['DATA 1 on 0', 'DATA 2 on 0', 'DATA 3 on 0'])
    expect(script.acknowledge(1).sent('DATA')).toEqual(['DATA 4 on 0', 'DATA 5 on 0'])
    expect(script.round().windows).toEqual([8])
  })

  test('above ssthresh it grows by a packet a round', () => {
    const script = opened({ options: { ...EACH_PACKET, initialSsthreshBytes: M } })
    expect([1, 2, 3].map(() => script.round().windows[0])).toEqual([4, 5, 6])
  })

  test('does not grow unless it was full', () => {
    expect(opened({ windows: [10], chunks: 4, options: EACH_PACKET }).acknowledge(1, 2).windows).toEqual([10])
  })

  test('Max.Burst lets four packets go at a time under RFC 9260, and is off at first under ns-2', () => {
    expect(opened({ windows: [10] }).sent()).toHaveLength(4)
    expect(opened({ windows: [10], profile: 'ns-2' }).sent()).toHaveLength(10)
  })

  test('halves for each idle RTO, down to four packets', () => {
    const script = opened({ paths: 2, windows: [3, 20], scheme: 'cmt', options: EACH_PACKET })
    script.association.apply({ activePaths: [0] })
    script.acknowledge(4, 5, 6, 7, 1, 2, 3)
    expect([1, 2, 3].map(() => script.wait(1000).windows[1])).toEqual([10, 5, 4])
  })
})

describe('fast retransmit', () => {
  const lossy = () => opened({ windows: [16], chunks: 16, profile: 'ns-2' })

  test('comes on the third report, and halves the window', () => {
    const script = lossy().acknowledge(2, 3)
    expect(script.decided('Resend')).toEqual([])
    expect(script.acknowledge(4).decided('Resend')).toMatchObject([{ tsn: 1, a: ResendCause.Lost, c: 3 }])
    expect(script.windows).toEqual([8])
  })

  test('two losses in one window cut it once', () => {
    const script = lossy().acknowledge(2, 3, 4, 6, 7, 8)
    expect(script.decided('Resend').map(({ tsn }) => tsn)).toEqual([1, 5])
    expect(script.windows).toEqual([8])
  })

  test('a chunk gets one fast retransmit, and then waits for T3', () => {
    const script = lossy().acknowledge(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)
    expect(script.decided('Resend')).toHaveLength(1)
    expect(script.wait(1000).decided('Resend')[1]).toMatchObject({ tsn: 1, a: ResendCause.Timeout })
  })

  test('a cut leaves at least four packets, or two under the CMT agent of ns-2', () => {
    const cut = (scheme) =>
      opened({ scheme, windows: [4], chunks: 4, profile: 'ns-2', options: EACH_PACKET }).acknowledge(2, 3, 4)
        .windows[0]
    expect([cut('sctp'), cut('cmt-naive')]).toEqual([4, 2])
  })

  test('a SACK that was overtaken by a newer cumulative ack is ignored', () => {
    const script = opened({ options: EACH_PACKET }).deliver(1, 2)
    const old = script.take('SACK')
    script.deliver('SACK').sent()
    script.hand(old)
    expect(script.association.sender.state.outstanding.cumulativeTsn).toBe(2)
    expect(script.sent()).toEqual([])
  })
})

describe('the retransmission timer', () => {
  test('resends one packet, with a window of one and a doubled RTO', () => {
    const script = opened().loseAll()
    expect(script.wait(999).sent()).toEqual([])
    expect(script.wait(1).sent()).toEqual(['DATA 1 on 0'])
    expect(script.windows).toEqual([1])
    expect(script.wait(1999).sent()).toEqual([])
    expect(script.wait(1).sent()).toEqual(['DATA 1 on 0'])
  })

  test('moves the chunk to the other path', () => {
    expect(opened({ paths: 2, chunks: 1 }).loseAll().wait(1000).sent()).toEqual(['DATA 1 on 1'])
  })

  test('restarts when the lowest chunk is acked, and not for a later one', () => {
    const firstTimeout = (tsn) =>
      opened({ chunks: 3, options: EACH_PACKET }).wait(100).acknowledge(tsn).wait(900).decided('Timeout')
        .length
    expect([firstTimeout(1), firstTimeout(2)]).toEqual([0, 1])
  })

  test('a resent chunk gives no RTT sample', () => {
    expect(opened({ chunks: 2 }).loseAll().wait(1000).acknowledge(1).paths[0].rto.samples).toBe(0)
  })

  test('follows the RFC’s formula, within its least and greatest', () => {
    const rto = new RetransmissionTimeout({ rtoInitialSeconds: 1, rtoMinSeconds: 1, rtoMaxSeconds: 5 })
    rto.sample(0.8e9)
    expect(rto.rtoNs).toBe(2.4e9)
    rto.sample(1.6e9)
    expect([rto.srttNs, rto.rtoNs]).toEqual([0.9e9, 2.9e9])
    rto.backOff()
    expect(rto.rtoNs).toBe(5e9)
  })

  test.each(['rfc9260', 'ns-2'])('cwnd grows again after a lost retransmission times out (%s)', (profile) => {
    const script = opened({ profile, windows: [4], options: EACH_PACKET }).acknowledge(2, 3, 4)
    expect(script.decided('Resend')).toHaveLength(1)
    expect(script.loseAll().wait(1000).windows).toEqual([1])
    for (let round = 0; round < 8; round++) script.round()
    expect(script.windows[0]).toBeGreaterThan(5)
  })
})

describe('flow control', () => {
  const stopped = (profile) =>
    opened({ profile, receiveBufferBytes: 2 * M, readRateMbps: 0, options: EACH_PACKET })

  test('no more is in flight than the receiver has room for', () => {
    expect(stopped('rfc9260').sent()).toEqual(['DATA 1 on 0', 'DATA 2 on 0'])
  })

  test('a closed window is probed after an RTO, or at once under ns-2', () => {
    const script = stopped('rfc9260').acknowledge(1, 2).loseAll()
    expect(script.wait(999).sent()).toEqual([])
    expect(script.wait(1).sent()).toEqual(['DATA 3 on 0'])
    expect(stopped('ns-2').acknowledge(1, 2).decided('WindowProbe')).toMatchObject([{ tsn: 3 }])
  })

  test('probes that are refused are no errors of the path', () => {
    const script = stopped('rfc9260').acknowledge(1, 2).wait(1000)
    for (let probe = 0; probe < 15; probe++) script.acknowledge(3).wait(script.paths[0].rto.rtoNs / 1e6)
    expect([script.paths[0].errorCount, script.decided('Aborted')]).toEqual([0, []])
  })

  test('the transfer goes on when the window update is lost', () => {
    const script = stopped('rfc9260').acknowledge(1, 2)
    script.association.apply({ readRateMbps: null })
    expect(script.wait(1).sent('SACK').length).toBeGreaterThan(2)
    script.loseAll().wait(1000).round().round()
    expect(script.receiver.reader.deliveredChunks).toBeGreaterThan(3)
  })

  test('gap-acked chunks hold the send buffer, unless NR-SACK frees them', () => {
    const afterGap = (nrSack) =>
      opened({ sendBufferBytes: 3 * PAYLOAD, options: { nrSack } })
        .acknowledge(2)
        .sent('DATA').length
    expect([afterGap(false), afterGap(true)]).toEqual([3, 4])
  })
})

describe('path failure', () => {
  test('with Path.Max.Retrans 2 a path fails on the third timeout, not the second', () => {
    const script = opened({ options: { pathMaxRetransmits: 2 } })
    const states = [1000, 2000, 4000].map((ms) => script.wait(ms).paths[0].state)
    expect(script.decided('Timeout')).toHaveLength(3)
    expect(states).toEqual([PathState.Active, PathState.Active, PathState.Inactive])
  })

  test('an idle path gets a heartbeat after the interval and about an RTO, which gives an RTT sample', () => {
    const script = opened({ paths: 2, options: { heartbeatIntervalSeconds: 0.2 } })
    const probe = () =>
      script.wire.find(({ route, chunk }) => route.pathIndex === 1 && chunk === Chunk.HEARTBEAT)
    expect(script.wait(699).sent('HEARTBEAT')).toEqual([])
    while (!probe()) script.wait(1)
    expect(script.world.queue.nowNs).toBeLessThanOrEqual(1.7e9)
    script.hand(probe())
    expect(script.wait(50).deliver('HEARTBEAT_ACK').paths[1].rto.samples).toBe(1)
  })

  test('a potentially failed path gets a heartbeat and no data, until it answers', () => {
    const script = opened({
      paths: 2,
      chunks: 100,
      options: { ...EACH_PACKET, potentiallyFailed: true, heartbeatIntervalSeconds: 30 },
    }).loseAll()
    expect(script.wait(1000).sent()).toEqual(['HEARTBEAT on 0', 'DATA 1 on 1'])
    expect(
      script
        .round()
        .round()
        .sent('DATA')
        .filter((packet) => packet.endsWith('on 0')),
    ).toEqual([])
    expect(script.deliver('HEARTBEAT', 'HEARTBEAT_ACK').sent('DATA')[0]).toMatch(/on 0$/)
  })
})
