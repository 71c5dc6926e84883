import { describe, expect, test } from 'vitest'
import { formatScenario } from '../scenario/text.ts'
import { hasAnswers, isQuestion, withoutAnswers } from './authored.ts'
import { formatLesson, isLessonText, parseLesson } from './file.ts'
import { lessonContents, lessonIn } from './links.ts'
import { lesson, start } from './testing/sample.ts'

const file = formatLesson(lesson)

test('a lesson comes back whole from its file and its link', () => {
  expect(parseLesson(new TextEncoder().encode(file))).toEqual(lesson)
  expect(lessonIn(lessonContents(lesson))).toEqual(lesson)
})

test('a scenario is not taken for a lesson, whatever its notes say', () => {
  const scenario = formatScenario({ ...start, notes: 'See "lesson": 5' })
  expect([isLessonText(file), isLessonText(scenario)]).toEqual([true, false])
  expect(() => parseLesson(scenario)).toThrow('This is a scenario, not a lesson')
})

test.each([
  ['"lesson": 1', '"lesson": 2', /Line 2, lesson: .*newer version/],
  ['"caption": "Why?"', '"captoin": "Why?"', /moments\[1\]\.captoin: unknown key. Did you mean "caption"/],
  ['"delayMs": 10', '"delayMs": -1', /moments\[0\]\.scenario: links\.p1\.delayMs: found -1/],
  ['"goodput_mbps"', '"godput_mbps"', /challenge: There is no measure .* Did you mean goodput_mbps/],
  ['"It rises"', '"It rises", "correct": true', /choices: only one choice may be correct/],
  ['">"', '">="', /goals\[0\]\[1\]: found ">="; allowed/],
  ['links.p1.bandwidthMbps', 'links.p9.bandwidthMbps', /challenge: This scenario has no parameter/],
])('%s written as %s is refused with its place', (right, wrong, message) => {
  expect(() => parseLesson(file.replace(right, wrong))).toThrow(message)
})

test('a copy without the answers still asks its questions, and holds no trace of them', () => {
  const copy = withoutAnswers(lesson)
  expect(copy.moments.map(isQuestion)).toEqual([false, true, true])
  expect([hasAnswers(lesson), hasAnswers(copy)]).toEqual([true, false])
  for (const text of [formatLesson(copy), JSON.stringify(lessonContents(copy))]) {
    expect(text).toContain('It falls')
    expect(text).not.toMatch(/correct|A hole|overflows|2\.125/)
  }
  expect(parseLesson(formatLesson(copy))).toEqual(copy)
})

describe('a challenge with bounds and a further network', () => {
  const allowed = { path: 'links.p1.bandwidthMbps', min: 0.5, max: 3 }
  const challenge = {
    ...lesson.challenge,
    mayChange: [allowed, 'seed'],
    alsoOn: [{ ...start, title: 'Other' }],
  }
  const parseWith = (changes) =>
    parseLesson(formatLesson({ ...lesson, challenge: { ...challenge, ...changes } }))

  test('comes back whole from its file and its link', () => {
    expect(parseWith({}).challenge).toEqual(challenge)
    expect(lessonIn(lessonContents({ ...lesson, challenge })).challenge).toEqual(challenge)
  })

  test.each([
    [
      { mayChange: [{ ...allowed, min: 4 }] },
      /"min" of links.p1.bandwidthMbps is 4, which is above its "max"/,
    ],
    [{ mayChange: [{ ...allowed, max: '3 Mbps' }] }, /mayChange\[0\]\.max: expected a number/],
    [{ mayChange: [{ path: 'seed', mx: 3 }] }, /mx: unknown key. Allowed: path, min, max/],
    [{ mayChange: [{ path: 'flows.main.scheme', max: 3 }] }, /flows.main.scheme is not a number/],
    [{ alsoOn: [{ ...start, durationSeconds: -1 }] }, /alsoOn\[0\]: durationSeconds: found -1/],
    [
      { alsoOn: [JSON.parse(JSON.stringify(start).replaceAll('p1', 'wifi'))] },
      /Further network 1 .* has no parameter "links.p1.bandwidthMbps"/,
    ],
  ])('with %j is refused', (changes, message) => {
    expect(() => parseWith(changes)).toThrow(message)
  })
})
