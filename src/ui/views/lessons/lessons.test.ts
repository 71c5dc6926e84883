import { describe, expect, test } from 'vitest'
import { parseScenario } from '../../../engine/read-scenario.ts'
import { prepareSchedulers, recordRun } from '../../../experiments/simulate.ts'
import { pathNames } from '../../../scenario/names.ts'
import { LECTURE, LESSONS } from './content/index.ts'
import { factsAt, fillIn, isMet, withEarlier } from './facts.ts'
import { answerScene } from './lesson.ts'

await prepareSchedulers(LESSONS.find(({ id }) => id === 'scheduler').challenge.scenario)

const factsOf = ({ scenario, at }) => factsAt(recordRun(parseScenario(scenario)), at)

function unmet(conditions, facts) {
  return conditions
    .filter((condition) => !isMet(condition, facts))
    .map((condition) => `${condition.join(' ')}, but it is ${facts[condition[0]]}`)
}

/** All that a student reads in a lesson, in order. */
function wordsOf({ steps, challenge, learned }) {
  const ofSteps = steps.flatMap(({ text, prediction }) => [
    text,
    ...(prediction ? [prediction.question, ...prediction.choices, prediction.answer.text] : []),
  ])
  return [...ofSteps, challenge?.text, challenge?.hint, ...learned].join('\n')
}

function wordsBefore({ buildsOn }) {
  const earlier = LESSONS.filter(({ id }) => buildsOn.includes(id))
  return earlier.map((lesson) => wordsBefore(lesson) + wordsOf(lesson)).join('\n')
}

describe.each([...LESSONS, LECTURE])('$title', (lesson) => {
  const { steps, buildsOn } = lesson

  describe.each(steps.map((step, index) => [index + 1, step]))('step %i', (_, step) => {
    const answer = answerScene(step)

    test('says what its runs show', () => {
      const asked = factsOf(step)
      const answered = withEarlier(factsOf(answer), asked)
      expect([asked.time, answered.time].every(Number.isFinite), 'its moments come').toBe(true)
      expect(fillIn(step.text, asked) + fillIn(answer.text, answered)).not.toContain('{')
      if (step.prediction) expect(step.prediction.choices[step.prediction.correct]).toBeDefined()
      expect(step.asserts.length).toBeGreaterThan(0)
      expect(unmet(step.asserts, answered)).toEqual([])
    })

    for (const { name, without, at = answer.at, asserts } of step.causes ?? [])
      test(`goes otherwise without ${name}`, () => {
        expect(unmet(asserts, factsOf({ scenario: without, at }))).toEqual([])
      })
  })

  test('spells out each abbreviation where it first appears, here or in a lesson that it builds on', () => {
    const before = LESSONS.slice(0, LESSONS.indexOf(lesson)).map(({ id }) => id)
    expect(before).toEqual(expect.arrayContaining(buildsOn))
    const paragraphs = `${wordsBefore(lesson)}\n${wordsOf(lesson)}`.split('\n')
    const terms = new Set(paragraphs.join(' ').match(/\b(?!TCP)([A-Z]{3,}|cwnd)\b/g))
    const isSpelledOut = (term) =>
      new RegExp(`[(-]${term}\\)|${term}, the [A-Z]`).test(paragraphs.find((each) => each.includes(term)))
    expect([...terms].filter((term) => !isSpelledOut(term))).toEqual([])
  })

  test('keeps each path’s name at its place, which gives it its colour', () => {
    const names = steps
      .flatMap((step) => [step, answerScene(step)])
      .map(({ scenario }) => pathNames(scenario, scenario.flows[0]))
    const longest = names.reduce((a, b) => (b.length > a.length ? b : a))
    for (const each of names) expect(each).toEqual(longest.slice(0, each.length))
  })
})

test('a text that names no fact of the run is an error, not a blank', () => {
  expect(() => fillIn('{cwnd9}', { cwnd1: 1 })).toThrow('cwnd9')
})
