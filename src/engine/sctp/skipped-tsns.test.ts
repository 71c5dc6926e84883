import { range } from 'd3-array'
import { expect, test } from 'vitest'
import { SkippedTsns } from './skipped-tsns.ts'

test('answers as a plain list does, while its runs are split, shortened and ended', () => {
  const skipped = new SkippedTsns()
  skipped.addRun(2, 8)
  skipped.addRun(10, 10)
  skipped.addRun(13, 15)
  let list = [...range(2, 9), 10, 13, 14, 15]
  for (const taken of [5, 2, 8, 10, 14, 3, 15, 4, 7, 13, 6]) {
    for (const each of range(17)) {
      expect(skipped.at(each)).toBe(list[each])
      expect(skipped.lowestAbove(each)).toBe(list.find((tsn) => tsn > each))
      if (each >= list[0]) expect(skipped.highestUpTo(each)).toBe(list.findLast((tsn) => tsn <= each))
    }
    skipped.remove(taken)
    list = list.filter((tsn) => tsn !== taken)
    expect([[...skipped], skipped.count]).toEqual([list, list.length])
  }
})
