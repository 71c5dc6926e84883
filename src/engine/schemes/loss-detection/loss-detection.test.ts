import { describe, expect, test } from 'vitest'
import { EACH_PACKET, M, opened } from '../../testing/script.ts'
import { ResendCause } from '../../../run/codes.ts'

/** Odd TSNs take the slow path 0, and even ones the fast path 1. */
const alternating = (scheme, options = {}, flow = {}) =>
  opened({
    scheme,
    profile: 'ns-2',
    windows: [16, 16],
    rttsMs: [200, 50],
    chunks: 24,
    options: { ...EACH_PACKET, scheduler: 'round-robin', ...options },
    ...flow,
  })
const resent = (script) => script.decided('Resend').map(({ tsn, path, a }) => ({ tsn, path, cause: a }))

describe('when only the other path overtakes a chunk', () => {
  test('naive CMT takes it for lost', () => {
    const script = alternating('cmt-naive').acknowledge(2, 4, 6)
    expect(resent(script)).toMatchObject([{ tsn: 1, cause: ResendCause.Lost }])
    expect(script.windows[0]).toBe(8)
  })

  test.each(['cmt-sfr', 'cmt-sfr-cuc', 'cmt'])('%s waits', (scheme) => {
    expect(resent(alternating(scheme).acknowledge(2, 4, 6, 8, 10, 12))).toEqual([])
  })

  test.each(['smt-mfr', 'smt-mfr-1'])(
    '%s resends it on the fastest path after three reports, with no cut',
    (scheme) => {
      const script = alternating(scheme).acknowledge(2, 4)
      expect(resent(script)).toEqual([])
      expect(resent(script.acknowledge(6))).toEqual([{ tsn: 1, path: 1, cause: ResendCause.Late }])
      expect(script.windows).toEqual([16, 16])
    },
  )

  test('SMT leaves it alone on the fastest path, unless told to resend always', () => {
    expect(resent(alternating('smt-mfr').acknowledge(1, 3, 5, 7))).toEqual([])
    expect(resent(alternating('smt-mfr', { interPathResend: 'always' }).acknowledge(1, 3, 5, 7))).toEqual([
      { tsn: 2, path: 1, cause: ResendCause.Late },
    ])
  })
})

describe('when its own path overtakes a chunk', () => {
  test.each(['cmt-sfr', 'cmt', 'smt-mfr', 'smt-amfr'])('%s cuts that path’s window alone', (scheme) => {
    const script = alternating(scheme).acknowledge(3, 5, 7)
    expect(resent(script)[0]).toMatchObject({ tsn: 1, cause: ResendCause.Lost })
    expect(script.windows).toEqual([8, 16])
  })

  test('MFR-I misses the loss if each SACK’s highest TSN is on the other path', () => {
    const cause = (scheme) =>
      resent(alternating(scheme, { delayedAcks: true }).acknowledge(3, 4, 5, 6, 7, 8)).find(
        ({ tsn }) => tsn === 1,
      ).cause
    expect([cause('smt-mfr'), cause('smt-mfr-1')]).toEqual([ResendCause.Lost, ResendCause.Late])
  })
})

describe('delayed acks for CMT', () => {
  test('the receiver acks every second packet despite gaps', () => {
    const sacks = (scheme) =>
      alternating(scheme, { delayedAcks: true }).deliver(2, 4, 6, 8).sent('SACK').length
    expect([sacks('cmt-sfr-cuc'), sacks('cmt')]).toEqual([4, 2])
  })

  test('a SACK counts for both its packets if both overtook the chunk on its path', () => {
    expect(resent(alternating('cmt', { delayedAcks: true }).acknowledge(3, 5, 7, 9))).toMatchObject([
      { tsn: 1 },
    ])
    expect(resent(alternating('cmt', { delayedAcks: true }).acknowledge(3, 2, 5, 4))).toEqual([])
  })
})

describe('buffer zones', () => {
  const reportsAtResend = (scheme, slots) => {
    const script = alternating(scheme, {}, { receiveBufferBytes: slots * M })
    for (let tsn = 2; script.decided('Resend').length === 0; tsn += 2) script.acknowledge(tsn)
    return script.decided('Resend')[0].c
  }

  test('with room to spare, AMFR waits for five reports and AFR for six', () => {
    expect([reportsAtResend('smt-amfr', 100), reportsAtResend('smt-afr', 100)]).toEqual([5, 6])
  })

  test('with a quarter of the buffer taken, AMFR waits for four', () => {
    expect(reportsAtResend('smt-amfr', 16)).toBe(4)
  })

  test('a middle zone that is hit often shrinks, and the critical zone puts it back', () => {
    const script = alternating('smt-amfr', { occurrenceThreshold: 3 })
    const { zones } = script.association.sender.parts.lossDetection
    const sackWith = (free) => {
      script.association.sender.state.advertisedWindowBytes = free * 65_536
      zones.onSack()
      return zones.threshold
    }
    expect([0.6, 0.6, 0.6, 0.6].map(sackWith)).toEqual([4, 4, 4, 5])
    expect(zones.pivots).toEqual([0.45, 0.599])
    expect(sackWith(0.44)).toBe(3)
    expect(zones.pivots).toEqual([0.45, 0.8])
  })
})
