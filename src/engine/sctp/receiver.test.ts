import { expect, test } from 'vitest'
import { EventKind } from '../../run/codes.ts'
import { EACH_PACKET, M, opened, PAYLOAD } from '../testing/script.ts'

const ample = { windows: [8], profile: 'ns-2' }

test('the first DATA is acked at once, and then every second packet', () => {
  const script = opened(ample)
  expect(script.deliver(1).sent('SACK')).toEqual(['SACK 1 on 0'])
  expect(script.deliver(2).sent()).toEqual([])
  expect(script.deliver(3).sent()).toEqual(['SACK 3 on 0'])
})

test('a lone packet is acked after 200 ms', () => {
  const script = opened(ample).deliver(1, 2).loseAll()
  expect(script.wait(199).sent()).toEqual([])
  expect(script.wait(1).sent()).toEqual(['SACK 2 on 0'])
})

test('a gap is acked at once, with a block for each run and the room that is left', () => {
  const script = opened(ample).deliver(2, 3, 5)
  const sacks = [0, 1, 2].map(() => script.take('SACK'))
  expect(sacks.map(({ gapBlocks }) => gapBlocks)).toEqual([1, 1, 2])
  expect(sacks[2]).toMatchObject({ tsn: 0, highestTsn: 5, bytes: 56, windowBytes: 65_536 - 3 * M })
})

test('closing the last gap is acked at once under RFC 9260, and after the delay under ns-2', () => {
  const closing = (profile) => opened({ profile }).deliver(2, 1).sent('SACK')
  expect(closing('rfc9260')).toEqual(['SACK 0 on 0', 'SACK 2 on 0'])
  expect(closing('ns-2')).toEqual(['SACK 0 on 0'])
})

test('a duplicate is reported at once, and delivered once', () => {
  const script = opened({ chunks: 1 }).wait(1000).deliver(1, 1)
  expect([script.take('SACK').duplicates, script.take('SACK').duplicates]).toEqual([0, 1])
  expect(script.receiver.reader.deliveredBytes).toBe(PAYLOAD)
})

test('a SACK returns on the path of the latest DATA', () => {
  const script = opened({ scheme: 'cmt', paths: 2, options: EACH_PACKET }).deliver(4, 1)
  expect(script.sent('SACK')).toEqual(['SACK 0 on 1', 'SACK 1 on 0'])
})

test.each([
  [{}, 0],
  [{ streams: 2 }, 2],
  [{ unordered: true }, 3],
])('with TSN 1 missing and %o, %i of the next three reach the application', (options, chunks) => {
  const script = opened({ ...ample, options }).deliver(2, 3, 4)
  expect(script.receiver.reader.deliveredChunks).toBe(chunks)
  expect(script.deliver(1).receiver.reader.deliveredChunks).toBe(4)
})

test('a slow reader frees room at its own pace, and the window is announced when a quarter is back', () => {
  const script = opened({
    receiveBufferBytes: 8 * PAYLOAD,
    readRateMbps: (PAYLOAD * 8) / 1e5,
    options: EACH_PACKET,
  })
    .deliver(1, 2, 3)
    .loseAll()
  expect(script.wait(100).receiver.buffer.freeBytes).toBe(6 * PAYLOAD)
  expect(script.sent()).toEqual([])
  expect(script.wait(100).take('SACK').windowBytes).toBe(7 * PAYLOAD)
})

test('under ns-2, room is announced only as far as unread data had taken it', () => {
  const script = opened({
    scheme: 'cmt',
    profile: 'ns-2',
    windows: [8],
    receiveBufferBytes: 8 * M,
    readRateMbps: 0,
  })
  script.deliver(1, 2, 3, 4).loseAll().association.apply({ readRateMbps: null })
  expect(script.wait(1).wire.map(({ windowBytes }) => windowBytes / M)).toEqual([6, 8])
})

test('a full buffer evicts its highest chunk for a lower one, and refuses a higher one', () => {
  const script = opened({ ...ample, options: EACH_PACKET })
  script.receiver.terms.flow.receiveBufferBytes = 3 * M
  const { tsns, reader } = script.deliver(2, 4, 5, 6).receiver
  expect([tsns.highestTsn, script.deliver(3).receiver.tsns.has(5), tsns.has(3)]).toEqual([5, false, true])
  expect([script.deliver(1).receiver.tsns.cumulativeTsn, reader.deliveredChunks]).toEqual([3, 3])
})

test('under NR-SACK every hole keeps its room, and a SACK is four bytes longer', () => {
  const script = opened({ ...ample, options: { ...EACH_PACKET, nrSack: true } })
  script.receiver.terms.flow.receiveBufferBytes = 4 * M
  const { tsns } = script.deliver(3, 5, 4).receiver
  expect([tsns.has(4), tsns.has(5), script.take('SACK').bytes]).toEqual([true, false, 56])
})

test('a SACK holds 363 gap blocks, and the sender hears of the rest when there is room', () => {
  const script = opened({
    scheme: 'cmt-sfr',
    profile: 'ns-2',
    windows: [740],
    chunks: 740,
    receiveBufferBytes: 2 ** 21,
    options: { fastRetransmitThreshold: 1000 },
  })
  for (let tsn = 2; tsn <= 740; tsn += 2) script.deliver(tsn)
  const sack = script.wire.at(-1)
  expect(sack).toMatchObject({ bytes: 1500, gapBlocks: 363, highestTsn: 727 })
  script.hand(sack)
  expect(script.paths[0].flightBytes / M).toBe(740 - 363)
  script.deliver(1).hand(script.wire.at(-1))
  expect(script.paths[0].flightBytes / M).toBe(740 - 365)
})

test('under NR-SACK and ns-2, a hole keeps room for its header too', () => {
  const script = opened({ ...ample, options: { nrSack: true } })
  script.receiver.terms.flow.receiveBufferBytes = 4 * M - 1
  expect(script.deliver(4).receiver.tsns.has(4)).toBe(false)
})

test('a recording that starts in mid-run is told what the buffer holds', () => {
  const script = opened({ ...ample, readRateMbps: 0 }).deliver(1, 3, 5)
  const rows = []
  script.world.rows = { addChunkEvent: (kind, _flow, _path, tsn) => rows.push([kind, tsn]) }
  script.association.describe()
  expect(rows).toEqual([
    [EventKind.Held, 3],
    [EventKind.Held, 5],
    [EventKind.Ready, 1],
  ])
})
