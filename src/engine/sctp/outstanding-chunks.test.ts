import { describe, expect, test } from 'vitest'
import { EACH_PACKET, opened, PAYLOAD } from '../testing/script.ts'
import { OutstandingChunks } from './outstanding-chunks.ts'
import { PROFILES } from './profiles.ts'
import { WindowLayout } from './terms.ts'

test('skipped TSNs are counted in runs, which a sending can start, split, shorten or end', () => {
  const chunks = new OutstandingChunks(
    new WindowLayout({ receiveBufferBytes: 65_536 }, PROFILES.rfc9260.multipath),
  )
  const runsAfter = (tsn) => (chunks.takeUnsent(tsn), chunks.skipped.runCount)
  expect([6, 7, 9, 3, 1, 5, 2, 8].map(runsAfter)).toEqual([1, 1, 2, 3, 3, 3, 2, 1])
  expect([[...chunks.skipped], chunks.lowestUnsentTsn, chunks.bufferedBytes]).toEqual([[4], 4, 9 * PAYLOAD])
})

test('the last chunk holds the rest, padded to four bytes', () => {
  expect(
    opened({ transferBytes: PAYLOAD + 5 }).wire.map(({ bytes, payloadBytes }) => [bytes, payloadBytes]),
  ).toEqual([
    [1500, 1452],
    [56, 5],
  ])
})

describe('how far a scheduler may send ahead', () => {
  const stateOf = (setup) => opened({ options: EACH_PACKET, ...setup }).association.sender.state

  test('is what the receive buffer, the send buffer and the transfer have room for', () => {
    expect(stateOf({ receiveBufferBytes: 10 * PAYLOAD }).highestSendableTsn).toBe(10)
    expect(stateOf({ sendBufferBytes: 7 * PAYLOAD }).highestSendableTsn).toBe(7)
    expect(stateOf({ chunks: 5 }).highestSendableTsn).toBe(5)
  })

  test('does not move as chunks are skipped', () => {
    const state = stateOf({ receiveBufferBytes: 10 * PAYLOAD })
    state.outstanding.send(state.outstanding.takeUnsent(7), state.paths[0])
    expect(state.highestSendableTsn).toBe(10)
  })

  test('is within half the reach of a gap block, and half the blocks of a SACK', () => {
    const state = stateOf({ receiveBufferBytes: 2 ** 30 })
    expect(state.highestSendableTsn).toBe(4 + 32_767)
    for (let run = 1; run <= 182; run++) state.outstanding.takeUnsent(3 + 2 * run)
    expect(state.highestSendableTsn).toBe(4)
  })
})
