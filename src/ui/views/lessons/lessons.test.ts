import { describe, expect, test } from 'vitest'
import { parseScenario } from '../../../engine/read-scenario.ts'
import { applyChanges } from '../../../experiments/knobs.ts'
import { measure } from '../../../experiments/measures.ts'
import { recordRun, simulate } from '../../../experiments/simulate.ts'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { forbiddenChanges } from '../../../lessons/forbidden.ts'
import { LESSONS } from './content/index.ts'
import { factsAt, fillIn, isMet, withEarlier } from './facts.ts'
import { answerScene } from './lesson.ts'

const factsOf = ({ scenario, at }) => factsAt(recordRun(parseScenario(scenario)), at)
const measuresOf = (scenario) => measure(simulate(parseScenario(scenario)).summary, 0)

function unmet(conditions, facts) {
  return conditions
    .filter((condition) => !isMet(condition, facts))
    .map((condition) => `${condition.join(' ')}, but it is ${facts[condition[0]]}`)
}

describe.each(LESSONS)('$title', ({ steps, challenge }) => {
  describe.each(steps.map((step, index) => [index + 1, step]))('step %i', (_, step) => {
    const answer = answerScene(step)

    test('says what its runs show', () => {
      const asked = factsOf(step)
      const answered = withEarlier(factsOf(answer), asked)
      expect(fillIn(step.text, asked) + fillIn(answer.text, answered)).not.toContain('{')
      expect(step.prediction.choices[step.prediction.correct]).toBeDefined()
      expect(step.asserts.length).toBeGreaterThan(0)
      expect(step.causes.length).toBeGreaterThan(0)
      expect(unmet(step.asserts, answered)).toEqual([])
    })

    test.each(step.causes)('goes otherwise without $name', ({ without, at = answer.at, asserts }) => {
      expect(unmet(asserts, factsOf({ scenario: without, at }))).toEqual([])
    })
  })

  const faultsOf = (attempt) => [
    ...forbiddenChanges(challenge, attempt),
    ...unmet(challenge.goals, measuresOf(attempt)),
  ]

  test('the challenge is not met at its start, nor by resetting the options', () => {
    expect(faultsOf(challenge.scenario)).not.toEqual([])
    expect(faultsOf(updateFlow(challenge.scenario, 'main', { options: {} }))).not.toEqual([])
  })

  test.each(challenge.solutions)('the challenge is solved by $path = $value', (change) => {
    expect(faultsOf(applyChanges(challenge.scenario, [change]))).toEqual([])
  })

  test.each(challenge.failures)('the challenge is not solved by $path = $value', (change) => {
    expect(faultsOf(applyChanges(challenge.scenario, [change]))).not.toEqual([])
  })

  test('a change outside the rules is named', () => {
    const longer = applyChanges(challenge.scenario, [{ path: 'durationSeconds', value: 99 }])
    expect(forbiddenChanges(challenge, longer)).toEqual(['duration'])
  })
})

test('in the challenge on window limits neither path gets 5 Mbps alone, as its text says', () => {
  const { scenario } = LESSONS.find(({ id }) => id === 'window-management').challenge
  for (const link of ['p1', 'p2']) {
    const alone = updateFlow(scenario, 'main', { paths: [[link]], options: { unordered: true } })
    expect(measuresOf(alone).goodput_mbps).toBeLessThan(5)
  }
})

test('in the lesson on late chunks, the copy of the chunk in the question comes second', () => {
  const step = LESSONS.find(({ id }) => id === 'mfr').steps[0]
  const { tsn, lead } = factsOf({ ...step, at: { decision: 'Resend' } })
  expect(tsn).toBe(factsOf(step).missing)
  expect(lead).toBeLessThan(0)
})

test('links made with the first release find their lesson and step', () => {
  expect(LESSONS.map(({ id, steps }) => `${id} ${steps.length}`).join()).toContain(
    'one-path 3,failover 2,sfr 2,cuc-dac 2,blocking 2,mfr 2,zones 2,cmt-rev 2,window-management 2',
  )
})

test('a text that names no fact of the run is an error, not a blank', () => {
  expect(() => fillIn('{cwnd9}', { cwnd1: 1 })).toThrow('cwnd9')
})
