import { expect, test } from 'vitest'
import { parseLink } from '../../../engine/read-scenario.ts'
import { applyChanges } from '../../../experiments/knobs.ts'
import { readAuthored } from '../../../lessons/authored.ts'
import { formatLesson, parseLesson } from '../../../lessons/file.ts'
import { forbiddenChanges } from '../../../lessons/forbidden.ts'
import { SLOW_AND_FAST } from '../../../scenario/presets/index.ts'
import { formerChallenge } from './content/former.ts'
import { LESSONS } from './content/index.ts'
import LINKS from './fixtures/first-release-links.json'
import { ownLesson } from './own-lesson.ts'

test.each(['own', 'draft'])('the first release’s %s lesson opens whole, and saves as a file', (kind) => {
  const { authored } = parseLink(LINKS[kind]).settings
  const { lesson, problems } = ownLesson(authored)
  expect(problems).toEqual([])
  expect(lesson).toMatchObject({
    title: 'Week 5',
    steps: [
      { text: 'Two paths.', point: 'network', scenario: authored.moments[0].scenario },
      { text: 'Why is it so slow?', point: 'buffer', prediction: { answer: { text: 'The buffer blocks.' } } },
    ],
  })
  expect(parseLesson(formatLesson(readAuthored(authored)))).toEqual(authored)
})

test.each(Object.entries(LINKS.solvedChallenges))(
  'its attempt at %s is known by its own rules',
  (id, link) => {
    const lesson = LESSONS.find((each) => each.id === id)
    const { scenario } = parseLink(link)
    expect(forbiddenChanges(lesson.challenge, scenario)).not.toEqual([])
    const broken = forbiddenChanges(formerChallenge(lesson, scenario), scenario)
    // The solution of one was to leave a list empty.
    expect(broken.filter((name) => !name.endsWith('to an empty list'))).toEqual([])
  },
)

test.each(LESSONS)('an attempt at today’s $id, fair or not, is not taken for an old one', (lesson) => {
  const { scenario, solutions } = lesson.challenge
  const attempts = [
    applyChanges(scenario, solutions.slice(0, 1)),
    { ...scenario, seed: 9 },
    SLOW_AND_FAST.scenario,
  ]
  for (const attempt of attempts) expect(formerChallenge(lesson, attempt)).toBeUndefined()
})
