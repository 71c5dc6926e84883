import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { csvParse } from 'd3-dsv'
import { expect, test } from 'vitest'
import { CONTENTS_SLOT, pageAsOneFile } from '../../export/one-file.ts'
import { formatLesson } from '../../lessons/file.ts'
import { lessonContents } from '../../lessons/links.ts'
import { lesson, withRate } from '../../lessons/testing/sample.ts'
import { encodeLink } from '../../scenario/link.ts'
import { cmtLab, scratchFolder } from '../testing/cli.ts'

const [honest, cheating] = [withRate(2), { ...withRate(2), durationSeconds: 5 }].map(
  (scenario) => `https://example.org/#${encodeLink({ scenario })}`,
)
const input = `Name,Link\nAda,${honest}\n@Bo,${cheating}\nCy,${honest.slice(0, 255)}\n`

test('mark gives a row for each hand-in, from a lesson’s file, its link or its page', () => {
  const cwd = scratchFolder()
  writeFileSync(join(cwd, 'lesson.json'), formatLesson(lesson))
  const { status, stdout, stderr } = cmtLab(['mark', 'lesson.json', '-'], { cwd, input })
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining('3 hand-ins: 1 pass, 2 fail, of which 1 could not be read.'),
  ])
  expect([...csvParse(stdout)]).toMatchObject([
    { Name: 'Ada', Link: honest, result: 'pass', goodput_mbps: expect.stringMatching(/^1\.[89]/) },
    { Name: "'@Bo", result: 'fail', forbidden_changes: 'duration' },
    { Name: 'Cy', result: 'fail', goodput_mbps: '', note: expect.stringContaining('cut short') },
  ])
  expect(cmtLab(['mark', `#${encodeLink(lessonContents(lesson))}`, '-'], { input }).stdout).toBe(stdout)
  const template = `<!doctype html>${CONTENTS_SLOT}<script>${'{}'.repeat(700_000)}</script></html>`
  writeFileSync(join(cwd, 'lesson.html'), pageAsOneFile(template, lessonContents(lesson)))
  expect(cmtLab(['mark', 'lesson.html', '-'], { cwd, input }).stdout).toBe(stdout)
})

test('mark --points grades each row, and refuses what is no number', () => {
  const link = `#${encodeLink(lessonContents(lesson))}`
  const { stdout } = cmtLab(['mark', link, '-', '--points', '2,5'], { input })
  expect(csvParse(stdout).map(({ grade }) => grade)).toEqual(['2.5', '0', '0'])
  expect(cmtLab(['mark', link, '-', '--points', 'ten'], { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--points'),
  })
})

test('mark refuses a link without a lesson', () => {
  expect(cmtLab(['mark', honest, '-'], { input })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('holds no lesson'),
  })
})
