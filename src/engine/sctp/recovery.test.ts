import { describe, expect, test } from 'vitest'
import { CutCause, Limit, ResendCause } from '../../run/codes.ts'
import { EACH_PACKET, M, opened, PAYLOAD } from '../testing/script.ts'

/** Under RFC 9260, with so many chunks in flight on the one path, and cwnd as large. */
function inFlight(chunks, setup = {}) {
  const script = opened({ windows: [chunks], ...setup, options: { ...EACH_PACKET, ...setup.options } })
  for (let burst = 4; burst < chunks; burst += 4) script.association.sender.wake()
  script.sent()
  return script
}

describe('Karn’s rule', () => {
  const samples = (script) => script.paths.map(({ rto }) => rto.samples)

  test('a sample is the time from a chunk’s sending to its ack, one for each round', () => {
    const script = inFlight(4).wait(300).acknowledge(1, 2, 3, 4)
    expect(script.paths[0].rto).toMatchObject({ samples: 1, srttNs: 3e8 })
  })

  test('a late chunk that is resent on another path gives neither path a sample', () => {
    const script = opened({
      scheme: 'smt-mfr',
      profile: 'ns-2',
      windows: [1, 4],
      rttsMs: [250, 50],
      chunks: 5,
      options: EACH_PACKET,
    })
    script.wait(50).acknowledge(2, 3, 4)
    expect(script.decided('Resend')).toMatchObject([{ tsn: 1, path: 1 }])
    expect(script.paths[0].timedTsn).toBe(0)
    expect(samples(script.wait(10).acknowledge(1))).toEqual([1, 2])
  })

  test('a probe that is refused and sent again gives no sample', () => {
    const script = opened({ receiveBufferBytes: 2 * M, readRateMbps: 0, options: EACH_PACKET })
      .acknowledge(1, 2)
      .wait(1000)
      .acknowledge(3)
    script.wait(500).association.apply({ readRateMbps: null })
    script.wait(1).deliver('SACK', 'SACK')
    expect(script.decided('Resend')).toMatchObject([{ tsn: 3, a: ResendCause.Refused }])
    expect(samples(script.acknowledge(3))).toEqual([1])
  })
})

describe('fast recovery', () => {
  test('holds the window until its exit point is acked', () => {
    const script = inFlight(16, { options: { initialSsthreshBytes: M } }).acknowledge(2, 3, 4)
    expect(script.decided('WindowCut')).toMatchObject([{ a: CutCause.Loss, b: 16 * M, c: 8 * M, tsn: 1 }])
    script.acknowledge(5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20)
    expect([script.windows, script.paths[0].inRecovery]).toEqual([[8], true])
    expect(script.acknowledge(1).windows).toEqual([9])
  })

  test('sends the first resend beyond cwnd, and later ones only within it', () => {
    const script = inFlight(16, { chunks: 16 }).acknowledge(3, 4, 5)
    expect(script.sent('DATA')).toEqual(['DATA 1 on 0'])
    expect(script.acknowledge(6, 7, 8).sent('DATA')).toEqual([])
    // The window is half of 17 packets, and this ack leaves 8 in flight.
    expect(script.acknowledge(9).sent('DATA')).toEqual(['DATA 2 on 0'])
  })

  test('a moving cumulative ack reports every hole below the highest acked TSN', () => {
    const script = inFlight(16, { chunks: 16 }).acknowledge(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 15, 16)
    expect(
      script
        .acknowledge(1)
        .decided('Resend')
        .map(({ tsn }) => tsn),
    ).toEqual([1, 13, 14])
  })

  test('a timeout ends it under RFC 9260, so that slow start follows', () => {
    const script = inFlight(8).acknowledge(2, 3, 4).loseAll().wait(1000)
    expect(script.decided('Timeout')).toMatchObject([{ tsn: 1, a: 1000, d: 1 }])
    expect([script.windows, script.acknowledge(1).windows]).toEqual([[1], [2]])
  })

  test('a timeout halves ssthresh, and a fast retransmit restarts T3', () => {
    expect(inFlight(12).wait(1000).paths[0].ssthreshBytes).toBe(6 * M)
    expect(inFlight(4, { chunks: 4 }).wait(900).acknowledge(2, 3, 4).wait(900).decided('Timeout')).toEqual([])
  })
})

describe('chunks that wait to be resent', () => {
  /** Path 0 times out with three chunks, and may resend only one. */
  const afterTimeout = (profile) => {
    const script = opened({
      scheme: 'cmt',
      profile,
      windows: [3, 1],
      options: { ...EACH_PACKET, retransmitPolicy: 'same' },
    })
    script.wait(900).acknowledge(4).wait(100).sent()
    return script.acknowledge(5)
  }

  test('go before new data on every path under RFC 9260', () => {
    const script = afterTimeout('rfc9260')
    expect([script.sent('DATA'), script.paths[1].limit]).toEqual([[], Limit.Resends])
    expect(script.acknowledge(1).sent('DATA').slice(0, 3)).toEqual([
      'DATA 2 on 0',
      'DATA 3 on 0',
      'DATA 7 on 1',
    ])
  })

  test('hold up only their own path under ns-2', () => {
    expect(afterTimeout('ns-2').sent('DATA')[0]).toBe('DATA 7 on 1')
  })

  test('keep their room in the receive window', () => {
    const { state } = inFlight(4, { receiveBufferBytes: 10 * PAYLOAD }).wait(1000).association.sender
    expect(state.peerWindowBytes).toBe(6 * PAYLOAD)
  })
})

describe('a SACK that was overtaken, with the same cumulative ack', () => {
  const overtaken = (options) => {
    const script = inFlight(4, { chunks: 4, options: { fastRetransmitThreshold: 9, ...options } }).deliver(
      2,
      4,
    )
    const older = script.take('SACK')
    script.deliver('SACK').hand(older)
    return script
  }

  test('puts the absent chunk back in flight, with one report', () => {
    const script = overtaken()
    expect(script.paths[0].flightBytes).toBe(3 * M)
    expect(script.association.sender.state.outstanding.at(4).intraPathReports).toBe(1)
  })

  test('is ignored under NR-SACK', () => {
    expect(overtaken({ nrSack: true }).paths[0].flightBytes).toBe(2 * M)
  })
})

describe('window updates', () => {
  test('a filled hole that frees a quarter of the buffer is announced at once, except under ns-2', () => {
    const sacksFor = (profile) => {
      const script = opened({ scheme: 'cmt', profile, windows: [4], receiveBufferBytes: 7 * M })
      script.deliver(2, 3, ...(profile === 'ns-2' ? [] : [4])).sent()
      return script.deliver(1).sent('SACK')
    }
    expect([sacksFor('rfc9260'), sacksFor('ns-2')]).toEqual([['SACK 4 on 0'], []])
  })
})

test('an unused window is remembered in ssthresh under RFC 9260 alone', () => {
  const ssthresh = (profile) => {
    const script = opened({
      profile,
      windows: [3, 20],
      scheme: 'cmt',
      options: { ...EACH_PACKET, initialSsthreshBytes: 9 * M },
    })
    script.association.apply({ activePaths: [0] })
    script.round().paths[1].cwndBytes = 20 * M
    script.wait(3100)
    return script.paths[1].ssthreshBytes / M
  }
  expect([ssthresh('rfc9260'), ssthresh('ns-2')]).toEqual([20, 9])
})

describe('a window probe', () => {
  const probing = () =>
    opened({ receiveBufferBytes: 2 * M, readRateMbps: 0, options: EACH_PACKET })
      .acknowledge(1, 2)
      .wait(1000)

  test('that is taken is forgotten', () => {
    const script = probing()
    script.association.apply({ readRateMbps: null })
    script.wait(1).wire.splice(1)
    expect(script.acknowledge(3).round().decided('Resend')).toEqual([])
  })

  test('that is lost is not taken for refused', () => {
    expect(probing().loseAll().wait(1000).decided('Timeout')).toMatchObject([{ tsn: 3 }])
  })

  test('that is refused goes again after a doubling wait, with cwnd as it was', () => {
    const script = probing().acknowledge(3).loseAll()
    expect([script.wait(1000).sent(), script.acknowledge(3).loseAll().wait(1999).sent()]).toEqual([
      ['DATA 3 on 0'],
      [],
    ])
    expect([script.wait(1).sent(), script.windows]).toEqual([['DATA 3 on 0'], [3]])
  })
})

describe('the rules of ns-2', () => {
  const plain = (setup) =>
    opened({ profile: 'ns-2', ...setup, options: { ...EACH_PACKET, ...setup.options } })

  test('plain SCTP fast-retransmits on the other path, where RFC 9260 keeps to the same', () => {
    const resendPath = (profile) =>
      inFlight(4, { profile, windows: [4, 4], chunks: 4 })
        .acknowledge(2, 3, 4)
        .decided('Resend')[0].path
    expect([resendPath('ns-2'), resendPath('rfc9260')]).toEqual([1, 0])
  })

  test('a timeout does not end plain SCTP’s fast recovery', () => {
    const script = plain({ windows: [8] })
      .acknowledge(2, 3, 4)
      .loseAll()
      .wait(1000)
    expect(script.acknowledge(1).windows).toEqual([1])
  })

  test('every fast retransmit passes cwnd', () => {
    const script = plain({ windows: [16], chunks: 16 }).acknowledge(2, 4, 5, 6)
    expect(script.decided('Resend').map(({ tsn }) => tsn)).toEqual([1, 3])
  })

  test('a SACK that acks nothing new still reports a hole', () => {
    const reports = (profile) => {
      const script = inFlight(4, { profile, chunks: 4 }).deliver(2)
      const sack = script.take('SACK')
      for (let time = 0; time < 2; time++) script.hand(sack)
      return script.association.sender.state.outstanding.at(1).intraPathReports
    }
    expect([reports('ns-2'), reports('rfc9260')]).toEqual([2, 1])
  })

  test('a marked chunk still counts against its path’s cwnd', () => {
    const script = plain({ scheme: 'cmt-sfr', windows: [4, 1], options: { retransmitPolicy: 'same' } })
      .wait(900)
      .acknowledge(5)
      .wait(100)
    script.paths[0].cwndBytes = 4 * M
    script.association.sender.transmitter.noteLimits()
    expect([script.paths[0].flightBytes / M, script.paths[0].limit]).toEqual([1, Limit.Cwnd])
  })

  test('Max.Burst begins once a resend is acked: for good under CMT, and for one burst without', () => {
    const bursts = (scheme) => {
      const script = plain({ scheme, windows: [4] }).acknowledge(2, 3, 4)
      return [1, 5].map((tsn) => {
        script.paths[0].cwndBytes += 9 * M
        return script.sent() && script.acknowledge(tsn).sent('DATA').length > 4
      })
    }
    expect([bursts('cmt-sfr'), bursts('sctp')]).toEqual([
      [false, false],
      [false, true],
    ])
  })
})

test('a timeout starts a new burst', () => {
  const script = opened({ scheme: 'cmt', windows: [4, 20], options: { retransmitPolicy: 'cwnd' } })
  script.paths[1].rto.rtoNs = 5e9
  script.association.sender.timers[1].updateT3(true)
  expect(script.loseAll().wait(1000).sent('DATA')).toEqual([1, 2, 3, 4].map((tsn) => `DATA ${tsn} on 1`))
})

test('T3 restarts for the lowest chunk of a path, though that is a resend, and not for the lowest sent once', () => {
  const script = inFlight(8, { chunks: 8 }).acknowledge(2, 3, 4).wait(900).acknowledge(5)
  expect(script.wait(100).decided('Timeout')).toMatchObject([{ tsn: 1 }])
})

test('under RFC 9260 a marked chunk has left its path’s cwnd', () => {
  const script = opened({
    scheme: 'cmt',
    windows: [4, 1],
    options: { ...EACH_PACKET, retransmitPolicy: 'same' },
  })
  script.wait(900).acknowledge(5).wait(100).paths[0].cwndBytes = 4 * M
  script.association.sender.transmitter.noteLimits()
  expect(script.paths[0].limit).toBe(Limit.Resends)
})

test('a chunk frees its room in the send buffer once, and from its path’s share', () => {
  const script = inFlight(4, { chunks: 4, options: { nrSack: true } }).acknowledge(2, 1)
  expect([script.association.sender.state.outstanding.bufferedBytes, script.paths[0].bufferedBytes]).toEqual([
    2 * PAYLOAD,
    2 * M,
  ])
})

test('a reported duplicate counts towards the window in congestion avoidance (RFC 9260 §7.2.2)', () => {
  const script = inFlight(8, { options: { initialSsthreshBytes: M } })
  const first = script.take(1)
  for (let copy = 0; copy < 2; copy++) script.hand(first)
  expect(script.deliver('SACK', 'SACK').paths[0].partialBytesAcked).toBe(2 * M)
})
