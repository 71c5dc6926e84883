import { range } from 'd3-array'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { GapLog } from './gap-log.ts'
import { ReceivedTsns } from './received-tsns.ts'

test('after any arrivals and evictions, the blocks are those of a plain set', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 70 }), fc.nat(6)), {
    minLength: 100,
    maxLength: 200,
  })
  const check = (chosen) => {
    const [tsns, set] = [new ReceivedTsns(new GapLog()), new Set([0])]
    for (const [tsn, room] of chosen) {
      if (!set.has(tsn)) tsns.add(tsn)
      else if (tsn > tsns.cumulativeTsn) tsns.remove(tsn)
      else continue
      if (!set.delete(tsn)) set.add(tsn)
      const cumulativeTsn = range(99).find((each) => !set.has(each + 1))
      const highestTsn = Math.max(...set)
      const starts = range(cumulativeTsn + 1, 99).filter((each) => set.has(each) && !set.has(each - 1))
      const expected = [cumulativeTsn, highestTsn, starts.length, starts[room] ?? cumulativeTsn + 65_536]
      if (`${[tsns.cumulativeTsn, tsns.highestTsn, tsns.gapBlocks, tsns.ceilingTsn(room)]}` !== `${expected}`)
        return false
    }
  }
  expect(
    fc.check(fc.property(steps, check), { seed: 1, numRuns: 40, endOnFailure: true }).counterexample,
  ).toBeNull()
})
