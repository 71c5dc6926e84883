import { expect, test } from 'vitest'
import { parseLink } from '../../../engine/read-scenario.ts'
import { readAuthored } from '../../../lessons/authored.ts'
import { formatLesson, parseLesson } from '../../../lessons/file.ts'
import { judge, networksOf } from '../../../lessons/judge.ts'
import { measureRuns } from '../../../lessons/measure-runs.ts'
import { formerChallenge, pageFor } from './content/former.ts'
import { LESSONS } from './content/index.ts'
import LINKS from './fixtures/first-release-links.json'
import SECOND from './fixtures/second-release.json'
import { ownLesson } from './own-lesson.ts'
import { EDITION } from './settings.ts'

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

test('the second release’s lesson file and link open whole, and save as they were', () => {
  const { authored } = parseLink(SECOND.own).settings
  expect(parseLesson(SECOND.file)).toEqual(authored)
  expect(formatLesson(parseLesson(SECOND.file))).toBe(SECOND.file)
  const { lesson, problems } = ownLesson(authored)
  expect([lesson.steps.length, lesson.challenge.mayChange, problems]).toEqual([
    3,
    ['links.p1.bandwidthMbps'],
    [],
  ])
})

/** Where a link opens today, and the challenge that its scenario is shown against. */
function open(link) {
  const { scenario, settings } = parseLink(link)
  const { id, step, edition } = settings.lessons
  const lesson = LESSONS.find((each) => each.id === id)
  return {
    lesson,
    scenario,
    page: pageFor(lesson, step, edition),
    former: formerChallenge(lesson, scenario, edition),
  }
}

test.each(Object.entries(LINKS.solvedChallenges))(
  'a first-release attempt at %s opens under its own goals',
  (_, link) => {
    const { lesson, page, former, scenario } = open(link)
    expect([page, former.scenario]).toEqual([lesson.steps.length, scenario])
  },
)

test.each(Object.entries(SECOND.solvedChallenges))(
  'a second-release solution of %s is still one',
  async (_, link) => {
    const { lesson, page, scenario, former: challenge = lesson.challenge } = open(link)
    expect(page).toBe(lesson.steps.length)
    const measured = await measureRuns(networksOf(challenge, scenario), 'main')
    expect(judge(challenge, scenario, measured)).toMatchObject({ forbidden: [], missed: [] })
  },
)

test.each(Object.entries(SECOND.lastSteps))(
  'a second-release link to the last step of %s opens on a like network',
  (_, link) => {
    const { lesson, page, scenario } = open(link)
    const ratesOf = ({ links }) => links.map(({ bandwidthMbps }) => bandwidthMbps)
    expect(ratesOf(lesson.steps[page].scenario)).toEqual(ratesOf(scenario))
  },
)

test('today’s links mean today’s steps and challenges', () => {
  for (const lesson of LESSONS) {
    expect(pageFor(lesson, 2, EDITION)).toBe(2)
    expect(formerChallenge(lesson, { ...lesson.steps[0].scenario, seed: 9 }, EDITION)).toBeUndefined()
  }
})
