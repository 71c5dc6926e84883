import { describe, expect, test } from 'vitest'
import { parseScenario } from '../../../engine/read-scenario.ts'
import { applyChanges } from '../../../experiments/knobs.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { forbiddenChanges } from './challenge.ts'
import { LESSONS } from './content/index.ts'
import { factsAt, fillIn, isMet, withEarlier } from './facts.ts'
import { answerScene } from './lesson.ts'

const factsOf = ({ scenario, at }) => factsAt(recordRun(parseScenario(scenario)), at)

describe.each(LESSONS)('$title', ({ steps, challenge }) => {
  test.each(steps.map((step, index) => [index + 1, step]))('step %i says what its runs show', (_, step) => {
    const asked = factsOf(step)
    const answered = withEarlier(factsOf(answerScene(step)), asked)
    const words = `${fillIn(step.text, asked)} ${fillIn(answerScene(step).text, answered)}`
    expect(step.asserts.length).toBeGreaterThan(0)
    expect(step.prediction.choices[step.prediction.correct]).toBeDefined()
    for (const condition of step.asserts)
      expect(isMet(condition, answered), `${condition.join(' ')}: ${words}`).toBe(true)
  })

  test('the challenge is not met at its start, and can be met within its rules', () => {
    const meets = (scenario) =>
      challenge.goals.map(({ condition }) => isMet(condition, factsOf({ scenario, at: 0 })))
    const solved = applyChanges(challenge.scenario, challenge.solution)
    expect(meets(challenge.scenario)).toContain(false)
    expect(meets(solved), JSON.stringify(factsOf({ scenario: solved, at: 0 }))).not.toContain(false)
    expect(forbiddenChanges(challenge, solved)).toEqual([])
  })

  test('a change outside the rules is named', () => {
    const longer = applyChanges(challenge.scenario, [{ path: 'durationSeconds', value: 99 }])
    expect(forbiddenChanges(challenge, longer)).toEqual(['duration'])
  })
})

test('a text that names no fact of the run is an error, not a blank', () => {
  expect(() => fillIn('{cwnd9}', { cwnd1: 1 })).toThrow('cwnd9')
})
