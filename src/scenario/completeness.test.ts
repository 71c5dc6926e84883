import { expect, test } from 'vitest'
import { findGaps, runnablePart } from './completeness.ts'
import { SLOW_AND_FAST } from './presets/index.ts'
import { sctpFlow } from './presets/parallel-paths.ts'

const whole = SLOW_AND_FAST.scenario
const unfinished = sctpFlow([], { id: 'new' })

test('a complete scenario has no gaps and runs as it is', () => {
  expect(findGaps(whole)).toEqual([])
  expect(runnablePart(whole)).toBe(whole)
})

test.each([
  [{ nodes: [], links: [] }, 'Add two hosts: one to send and one to receive'],
  [{ nodes: whole.nodes.slice(0, 1), links: [] }, 'Add a second host for Sender to send to'],
  [{ links: [] }, 'Receiver cannot be reached from Sender'],
  [{}, 'Add a flow between two hosts'],
])('a network without a flow is told its next step (%#)', (part, message) => {
  expect(findGaps({ ...whole, flows: [], ...part })).toMatchObject([{ message }])
})

test('an unfinished flow is told whether a link or a path is missing', () => {
  const draft = { ...whole, flows: [unfinished] }
  expect(findGaps(draft)).toEqual([
    { message: 'The flow from Sender to Receiver has no path yet', lacks: 'route', flowId: 'new' },
  ])
  expect(findGaps({ ...draft, links: [] })).toEqual([
    { message: 'Receiver cannot be reached from Sender', lacks: 'route', flowId: 'new' },
  ])
})

test('the runnable part leaves out unfinished flows and the events that name them', () => {
  const cut = { atSeconds: 1, link: 'p1', set: { up: false } }
  const events = [
    cut,
    { atSeconds: 2, flow: 'new', set: { readRateMbps: 0 } },
    { atSeconds: 3, link: 'p1', drop: { flow: 'new' } },
  ]
  expect(runnablePart({ ...whole, flows: [unfinished, ...whole.flows], events })).toEqual({
    ...whole,
    events: [cut],
  })
})
