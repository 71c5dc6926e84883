import { expect, test } from 'vitest'
import { describeMainClaim, describeTallies } from './highlights.ts'

test('every verdict is counted in one of four plain groups', () => {
  const tallies = [
    { verdicts: { reproduced: 1, 'too close to call': 2 }, fragile: 0 },
    { verdicts: { 'rests on a stand-in': 1, 'not reproduced': 2 }, fragile: 1 },
  ]
  expect(describeTallies(tallies)).toBe(
    'Of the 6 claims that we tested, 1 holds, 3 stay open and 2 do not hold.',
  )
})

test('a card’s sentence follows the verdict, gives both figures, and owns to being fragile', () => {
  const paper = { main: { inWords: 'X beats Y' } }
  const found = { published: '+50%', measured: '+9.0% (goodput +8.0%)', survives: true }
  expect(describeMainClaim(paper, { ...found, verdict: 'same direction' })).toBe(
    'We too find that X beats Y, but we measure +9.0% where the paper has +50%.',
  )
  expect(
    describeMainClaim(paper, { ...found, published: 'holds', verdict: 'not reproduced', survives: false }),
  ).toMatch(/^We do not find that X beats Y, though other queues/)
})
