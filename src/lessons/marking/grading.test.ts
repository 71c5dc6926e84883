import { csvFormat, csvParse } from 'd3-dsv'
import { expect, test } from 'vitest'
import { inThisThread } from '../../experiments/runner.ts'
import { scripted, withLine } from '../../experiments/sandbox/testing/scripts.ts'
import { updateLink } from '../../scenario/edits/links.ts'
import { encodeLink } from '../../scenario/link.ts'
import { ownChallenge } from '../own-challenge.ts'
import { lesson, withRate } from '../testing/sample.ts'
import { marksCsv, maximumGrade } from './csv.ts'
import { readHandIns } from './hand-ins.ts'
import { markHandIn } from './mark.ts'
import { markAll } from './results.ts'

const linkTo = (scenario) => `https://example.org/#${encodeLink({ scenario })}`
const listOf = (...scenarios) =>
  `Name,Link\n${scenarios.map((each, at) => `S${at},${linkTo(each)}`).join('\n')}`

async function graded(changes, text, points = undefined) {
  const challenge = ownChallenge({ ...lesson.challenge, ...changes })
  const [handIns, marks] = [readHandIns(text), []]
  await markAll(
    handIns,
    marks,
    inThisThread((answer) => markHandIn(challenge, answer)),
  )
  return csvParse(marksCsv(challenge, handIns, marks, points))
}

const student = (number, text, feedback = '') => ({
  Identifier: `Participant ${number}`,
  Grade: '',
  'Maximum Grade': '10.00',
  'Grade can be changed': 'Yes',
  'Online text': text,
  'Last modified (grade)': '-',
  'Feedback comments': feedback,
})
const worksheet = [
  student(1, linkTo(withRate(2))),
  student(2, linkTo({ ...updateLink(withRate(2), 'p1', { delayMs: 1 }) }), 'See me.'),
  student(3, ''),
]

test('Moodle’s worksheet gets its grades and feedback, and keeps all else', async () => {
  const rows = await graded({}, csvFormat(worksheet), 7.5)
  expect([...rows]).toMatchObject([
    {
      ...worksheet[0],
      Grade: '7.5',
      'Feedback comments': 'Passed. Every goal is met. Bandwidth of Path 1: 2 Mbps.',
    },
    {
      ...worksheet[1],
      Grade: '0',
      'Feedback comments': expect.stringMatching(/^See me\. Not passed\..*delay of Path 1\.$/),
    },
    {
      ...worksheet[2],
      Grade: '0',
      'Feedback comments': expect.stringMatching(/^Not passed\. No link\. Your settings were not judged/),
    },
  ])
  expect(rows.columns).not.toContain('grade')
  expect(maximumGrade(readHandIns(csvFormat(worksheet)))).toBe(10)
  const again = await graded({}, csvFormat(rows), 7.5)
  expect(again.map((row) => row['Feedback comments'])).toEqual(rows.map((row) => row['Feedback comments']))
})

test('without points the worksheet is untouched, and another table gains a grade', async () => {
  expect([...(await graded({}, csvFormat(worksheet)))]).toMatchObject(worksheet)
  expect((await graded({}, listOf(withRate(2), withRate(1)), 3)).map(({ grade }) => grade)).toEqual([
    '3',
    '0',
  ])
})

test('each choice is shown, and equal ones are grouped whatever their titles', async () => {
  const rows = await graded({}, listOf(withRate(2), withRate(3), { ...withRate(2), title: 'Mine' }))
  expect(rows.map((row) => [row['links.p1.bandwidthMbps'], row.equal_answers])).toEqual([
    ['2', '1'],
    ['3', ''],
    ['2', '1'],
  ])
})

test('the goals must hold on a further network too', async () => {
  // A window of 16 KB in a round trip of 200 ms carries under 0.7 Mbps.
  const far = { ...updateLink(withRate(1), 'p1', { delayMs: 100 }), title: 'Far' }
  far.flows = [{ ...far.flows[0], receiveBufferBytes: 16_000 }]
  const [row] = await graded({ alsoOn: [far] }, listOf(withRate(2)))
  expect(row).toMatchObject({ result: 'fail', note: 'Misses “Goodput: above 1.5 Mbps” on “Far”.' })
  expect(Number(row.goodput_mbps_network_2)).toBeLessThan(0.7)
  expect(Number(row.score)).toBeCloseTo((Number(row.goodput_mbps) + Number(row.goodput_mbps_network_2)) / 2)
})

test('a contest places the scores in order, and bad code fails its own row', async () => {
  const only = (index) =>
    scripted(`function pick(paths) { return paths[${index}].hasRoom ? paths[${index}] : null }`)
  const rules = { scenario: only(0), mayChange: ['flows.main.options.schedulerCode'] }
  const entries = [only(0), scripted(withLine('while (true) {}')), only(1), { ...only(1), seed: 9 }, only(1)]
  const rows = await graded(rules, listOf(...entries))
  expect(rows.map(({ result, place }) => `${result} ${place}`)).toEqual([
    'fail 3',
    'fail ',
    'pass 1',
    'fail ',
    'pass 1',
  ])
  expect((await graded(rules, listOf({ ...only(1), durationSeconds: 3600 })))[0].note).toContain(
    'could take too long',
  )
  expect(rows[1].note).toMatch(/^The code failed\. Line 4 .*too many steps/)
})
