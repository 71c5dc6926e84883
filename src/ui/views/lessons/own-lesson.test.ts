import { expect, test } from 'vitest'
import { SLOW_AND_FAST } from '../../../scenario/presets/index.ts'
import { ownLesson } from './own-lesson.ts'
import { AUTHORED } from '../../../lessons/authored.ts'

const { scenario } = SLOW_AND_FAST
/** As the first release saved it. */
const moment = { scenario, seconds: 12, point: 'buffer', charts: ['rtt'], caption: 'Why?', answer: 'A hole.' }
const between = (middle) => ownLesson({ title: 'Week 5', moments: [moment, middle, moment] })

test('a sound lesson opens whole', () => {
  const { lesson, problems } = between({ scenario, seconds: 0, caption: '' })
  expect(problems).toEqual([])
  expect(lesson.title).toBe('Week 5')
  expect(lesson.steps).toMatchObject([
    { scenario, at: 12, point: 'buffer', charts: ['rtt'], text: 'Why?' },
    { at: 0, point: 'network', text: '' },
    { prediction: { answer: { text: 'A hole.' } } },
  ])
  expect(lesson.steps[1].prediction).toBeUndefined()
})

test.each([
  [{ seconds: 1e9 }, { at: scenario.durationSeconds }, 'its time is not within the run'],
  [{ seconds: -1 }, { at: 0 }, 'its time is not within the run'],
  [{ seconds: 'soon' }, { at: 0 }, 'its time is not within the run'],
  [{ caption: { en: 'Why?' } }, { text: '{"en":"Why?"}' }, 'its caption is not text'],
  [{ caption: undefined }, { text: '' }, 'its caption is not text'],
  [{ answer: 42 }, { prediction: { answer: { text: '42' } } }, 'its answer is not text'],
])('a moment with %j is shown and reported', (damage, step, words) => {
  const { lesson, problems } = between({ ...moment, ...damage })
  expect(lesson.steps).toMatchObject([{ at: 12 }, step, { at: 12 }])
  expect(problems).toEqual([expect.stringContaining(`Moment 2: ${words}`)])
})

test.each([null, 'text', { ...moment, scenario: { version: 1, links: 3 } }])(
  'a moment that cannot be opened is left out alone (%#)',
  (broken) => {
    const { lesson, problems } = between(broken)
    expect(lesson.steps).toHaveLength(2)
    expect(problems).toEqual([expect.stringContaining('Moment 2 is left out')])
  },
)

test('editing a damaged lesson keeps its other moments', () => {
  expect(AUTHORED.parse({ moments: [moment, { ...moment, caption: 7 }] }).moments).toEqual([
    moment,
    { ...moment, caption: '7' },
  ])
})

test('no lesson is no fault, but moments that are not a list, or too many, are', () => {
  expect(ownLesson(undefined).problems).toEqual([])
  expect(ownLesson({ moments: 3 }).problems).toHaveLength(1)
  const { lesson, problems } = ownLesson({ moments: Array(101).fill(moment) })
  expect([lesson.steps.length, problems.length]).toEqual([100, 1])
})
