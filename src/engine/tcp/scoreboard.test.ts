import { range } from 'd3-array'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { NO_TSN } from '../../run/codes.ts'
import { Scoreboard } from './scoreboard.ts'
import { SegmentSet } from './segment-set.ts'

const ack = (sequence, ...blocks) => ({ sequence, sackBlocks: blocks.length, sackEdges: blocks.flat() })

function afterSending(segments) {
  const board = new Scoreboard()
  while (board.highestSent < segments) board.takeNew()
  return board
}

test('a segment is lost once three above it have arrived, and is in the pipe again once resent', () => {
  const board = afterSending(10)
  expect(board.update(ack(2, [4, 5]))).toBe(4)
  expect([board.hasLoss, board.pipe, board.takeLost()]).toEqual([false, 6, NO_TSN])
  expect(board.update(ack(2, [7, 7], [4, 5]))).toBe(1)
  // 3 is lost; 6, 8, 9 and 10 are under way.
  expect([board.hasLoss, board.pipe]).toEqual([true, 4])
  expect([board.takeLost(), board.takeLost(), board.pipe]).toEqual([3, NO_TSN, 5])
  // Both copies of 6 count.
  expect([board.takeOvertaken(), board.takeOvertaken(), board.pipe]).toEqual([6, NO_TSN, 6])
})

test('its counts are those of a walk over the window, as RFC 6675 has it', () => {
  const step = fc.tuple(fc.constantFrom('send', 'ack', 'ack', 'resend'), fc.nat(), fc.nat(3))
  fc.assert(
    fc.property(fc.array(step, { minLength: 80, maxLength: 120 }), (steps) => {
      const [board, arrived] = [afterSending(40), new Set()]
      let highestResent = 0
      const missing = () => range(1, board.highestSent + 1).filter((each) => !arrived.has(each))
      const isLost = (segment) => [...arrived].filter((other) => other > segment).length >= 3
      for (const [kind, where, length] of steps) {
        if (kind === 'send') board.takeNew()
        else if (kind === 'resend') {
          const due = missing().find((each) => each > highestResent && isLost(each))
          expect(board.takeLost()).toBe(due ?? NO_TSN)
          highestResent = due ?? highestResent
        } else {
          const first = 1 + (where % board.highestSent)
          const last = Math.min(board.highestSent, first + length)
          board.update(ack(0, [first, last]))
          for (const each of range(first, last + 1)) arrived.add(each)
        }
        const copies = missing().map((each) => Number(!isLost(each)) + Number(each <= highestResent))
        expect(board.pipe).toBe(copies.reduce((total, each) => total + each, 0))
      }
    }),
    { seed: 1, numRuns: 15 },
  )
})

test('a set finds the ends of a block from anywhere in it, and takes it in when the gap fills', () => {
  const set = new SegmentSet()
  for (const segment of [1, ...range(60, 101), ...range(3, 59).reverse(), 59, 102]) set.add(segment)
  for (const inside of [3, 59, 100, 31])
    expect([set.missingUpTo(inside), set.missingFrom(inside)]).toEqual([2, 101])
  set.add(2)
  expect([set.cumulative, set.beyondGap, set.has(101), set.has(102)]).toEqual([100, 1, false, true])
  // 131 has the place in the ring that 3 had.
  set.add(140)
  expect(set.has(131)).toBe(false)
})
