import { csvParse } from 'd3-dsv'
import { describe, expect, test } from 'vitest'
import { parseLink } from '../../engine/read-scenario.ts'
import { updateFlow } from '../../scenario/edits/flows.ts'
import { updateLink } from '../../scenario/edits/links.ts'
import { encodeLink } from '../../scenario/link.ts'
import { lessonContents } from '../links.ts'
import { ownChallenge } from '../own-challenge.ts'
import { lesson, start, withRate } from '../testing/sample.ts'
import { marksCsv } from './csv.ts'
import { ColumnNeeded, readHandIns } from './hand-ins.ts'
import { markHandIn } from './mark.ts'
import { tally } from './results.ts'

const challenge = ownChallenge(lesson.challenge)
const linkTo = (scenario, more = {}) => `https://example.org/lab/#${encodeLink({ scenario, ...more })}`
const [good, idle] = [linkTo(withRate(2)), linkTo(start)]
const assignment = `https://example.org/lab/#${encodeLink(lessonContents(lesson))}`
const proofpoint2 = (link) => {
  const escaped = link.replace(/[^a-z\d./]/gi, (sign) => `-${sign.charCodeAt(0).toString(16).toUpperCase()}`)
  return `https://guard.example/v2/url?u=${escaped.replaceAll('/', '_')}&d=DwMFaQ&e=`
}
const proofpoint3 = (link, starred = /[#%]/g) => {
  const listed = Buffer.from(link.match(starred).join('')).toString('base64url')
  const stars = link.replace(starred, '*').replace(/\*{2,}/g, (run) => `**${'ABCDEFGH'[run.length - 2]}`)
  return `https://guard.example/v3/__${stars}__;${listed}!!AbC!dEf$`
}
const safeLink = (link) => `https://safe.example/?url=${encodeURIComponent(link)}&data=05|01|x&reserved=0`
const mark = (answer) => markHandIn(challenge, answer)

describe('a hand-in', () => {
  test('passes or fails by its measured value', async () => {
    // A full link carries 1452 bytes of data in 1500, and the run begins with a handshake and slow start.
    expect(await mark(good)).toMatchObject({
      passes: true,
      runs: [{ goodput_mbps: expect.closeTo(1.88, 1) }],
    })
    expect(await mark(idle)).toMatchObject({ passes: false, notes: ['Misses “Goodput: above 1.5 Mbps”.'] })
  })

  test('is judged by the lecturer’s lesson, whatever lesson it carries', async () => {
    const forged = { ...lesson.challenge, goals: [['goodput_mbps', '>', 0]], mayChange: ['seed'] }
    const more = { settings: { authored: { challenge: forged } } }
    expect((await mark(linkTo(start, more))).passes).toBe(false)
    expect(await mark(linkTo({ ...withRate(2), seed: 7 }, more))).toMatchObject({
      passes: false,
      forbidden: ['seed'],
      notes: [],
    })
  })

  test('meets no goal on a measure that its run lacks', async () => {
    const early = { ...challenge, goals: [['completion_s', '<', 3]] }
    expect(await markHandIn(early, good)).toMatchObject({
      passes: false,
      notes: [expect.stringContaining('no such value')],
    })
  })

  test.each([
    ['alone', good.split('#')[1]],
    ['in a sentence', `Here it is (${good}). Thanks!`],
    ['in HTML', `<p dir="ltr">Mine:&nbsp;<a href="${good}">${good}</a><br></p>`],
    ['behind words', `<a href='${good}'>my answer</a>`],
    ['shown by its beginning', `<a href="${good}">${good.slice(0, 60)}...</a>`],
    ['broken by tags', good.replace(/.{70}/g, '$&<wbr>')],
    ['with entities', good.replace('#', '&#35;').replaceAll('_', '&#x5F;').replaceAll('.', '&period;')],
    ['behind a redirector', `https://safe.example/?url=${encodeURIComponent(good)}&amp;data=05`],
    ['behind Proofpoint’s version 2', proofpoint2(good)],
    ['behind its version 3', proofpoint3(good)],
    ['behind its version 3, with runs of stars', proofpoint3(good, /[#/_-]/g)],
    ['behind two guards', safeLink(proofpoint2(good))],
    ['behind them in the other order', proofpoint2(safeLink(good))],
    ['behind three', safeLink(proofpoint3(safeLink(good)))],
    ['in base 64', `https://guard.example/?d=example.org&u=${encodeURIComponent(btoa(good))}&i=1`],
    ['after a file’s address', good.replace('https://example.org/lab/', 'file:///C:/Week 5 #2.html')],
  ])('is found %s', async (_, answer) => expect((await mark(answer)).passes).toBe(true))

  test('behind a guard also opens as any link does', () => {
    for (const guard of [proofpoint2, proofpoint3, safeLink])
      expect(parseLink(guard(good))).toEqual(parseLink(good))
  })

  const forHours = updateFlow({ ...withRate(10_000), durationSeconds: 3600 }, 'main', {
    receiveBufferBytes: 2 ** 26,
  })
  // A queue that holds a million packets fills within the run, which is not long.
  const bloated = updateFlow(
    updateLink({ ...withRate(1000), durationSeconds: 60 }, 'p1', { queuePackets: 1e6 }),
    'main',
    { receiveBufferBytes: 2 ** 32 - 1 },
  )
  test.each([
    ['', /^No link/],
    ['https://example.org/lab/', /holds no scenario/],
    [`${good.slice(0, 255)} Regards, Ada`, /^This link was cut short: a part of it is missing\.$/],
    [good.slice(0, 90) + (good[90] === 'A' ? 'B' : 'A') + good.slice(91), /damaged/],
    [`${good} or ${idle}`, /2 different links/],
    [`${idle} ${good.slice(0, 255)}`, /second link beside it is damaged/],
    [linkTo({ ...start, seed: -1 }), /cannot be opened. seed/],
    [linkTo({ ...start, flows: [] }), /Not run: .*lacks the flow/],
    [linkTo(forHours), /Not run: it could take too long/],
    [linkTo(bloated), /Not run: it could need too much memory/],
  ])('fails with its cause (%#)', async (answer, cause) => {
    const { passes, notes } = await mark(answer)
    expect([passes, notes.join(' ')]).toEqual([false, expect.stringMatching(cause)])
  })
})

describe('a table', () => {
  const marksOf = ({ rows }) => Promise.all(rows.map(({ answer }) => mark(answer)))
  const marked = async (text, column = undefined) => {
    const handIns = readHandIns(text, column)
    return csvParse(marksCsv(challenge, handIns, await marksOf(handIns)))
  }
  const results = async (...given) => (await marked(...given)).map(({ result }) => result).join()

  test.each([
    ['links alone', `${good}\n\n${idle}\n`, 'pass,fail'],
    ['names on some lines', `${good}\nBo, ${idle}\nCy, ${good}`, 'pass,fail,pass'],
    ['no header, and no first link', `Ada,\nBo,${good}`, 'fail,pass'],
    ['no header, and an excuse first', `1001,I was ill\n1002,${good}`, 'fail,pass'],
    ['a title with the assignment’s link', `See ${idle}\nName;Link\nAda;\nBo;${good}`, 'fail,pass'],
    ['entities in a bare cell', `Name,Text\nAda,<p>${good}&nbsp;</p>\nBo,<p>${idle}&nbsp;</p>`, 'pass,fail'],
    ['the question beside each answer', `Name,Q,A\nAda,${idle},${good}\nBo,${idle},-`, 'pass,fail'],
    ['one stray link', `Name,A,Remark\nAda,${good},\nBo,${good},${idle}\nCy,,${good}`, 'pass,pass,pass'],
    [
      'equal answers and a comment',
      `Name,Answer,Comment\nAda,${good},\nBo,${good},I tried ${idle}`,
      'pass,pass',
    ],
    [
      'the lesson beside each answer',
      `Wer,Text,Antwort\nAda,${assignment},${good}\nBo,${assignment},`,
      'pass,fail',
    ],
    [
      'points in the header',
      `name,id,501: Link,1.0,score\nAda,7,${good},0.0,0\nBo,8,${idle},0.0,0`,
      'pass,fail',
    ],
    ['the lesson’s link in the header', `Wer,Open ${assignment}\nAda,${good}\nBo,${idle}`, 'pass,fail'],
    ['the start’s link in the header', `Name,Start from ${idle}\nAda,${good}`, 'pass'],
    ['an excuse under the header', `Wer,Was\nAda,I was ill\nBo,${good}`, 'fail,pass'],
    ['no header, and an odd first name', `guest,${good}\n1002,${good}\n1003,${idle}`, 'pass,pass,fail'],
    ['no header, and words in the first row', `Ada,here: ${good}\nBo,${idle}`, 'pass,fail'],
    ['a link, and then an excuse', `${good}\nDi, sorry\nBo, ${good}`, 'pass,fail,pass'],
    [
      'semicolons in guarded links',
      `Name,Link\nAda,${proofpoint3(good)}\nBo,${proofpoint3(idle)}`,
      'pass,fail',
    ],
    ['bars in guarded links', `Name,Link\nAda,${safeLink(good)}\nBo,${safeLink(idle)}`, 'pass,fail'],
  ])('with %s has a mark for each student', async (_, text, expected) =>
    expect(await results(text)).toBe(expected),
  )

  test('with two columns of answers needs one to be named', async () => {
    const text = `Name,Week 1,Week 2\nAda,${good},${idle}\nBo,${idle},${good}`
    expect(() => readHandIns(text)).toThrow(ColumnNeeded)
    expect([await results(text, 'week 2'), await results(text, '2')]).toEqual(['fail,pass', 'pass,fail'])
    expect(() => readHandIns(text, 'Week 3')).toThrow('There is no column "Week 3"')
  })

  test('asks when equal answers could as well be the question', () => {
    expect(() => readHandIns(`Name,One,Two\nAda,${good},\nBo,${good},\nCy,${good},${idle}`)).toThrow(
      ColumnNeeded,
    )
  })

  test('keeps its columns in order, and its names as text', async () => {
    const table = await marked(
      `Course,Networks\nID,Name,Text,Result\n007,"=1+1, Zoë",<p>${good}&nbsp;</p>,old\n`,
    )
    expect(table.columns.join()).toBe(
      'ID,Name,Text,Result,marked_result,goodput_mbps,forbidden_changes,note,links.p1.bandwidthMbps,equal_answers',
    )
    expect([...table]).toMatchObject([
      { ID: '007', Name: "'=1+1, Zoë", Result: 'old', marked_result: 'pass' },
    ])
  })

  test('pasted from mail has names, whole links, and its unreadable rows counted apart', async () => {
    const wrapped = good.replace(/.{76}/g, '$&\r\n> ')
    const text = `Ada L ${good}\nBo: ${idle}\nCy, ${good.slice(0, 255)}\nDi\nEd <${wrapped}>\n${good}`
    expect((await marked(text)).map(({ Name, result }) => `${Name} ${result}`)).toEqual([
      'Ada L pass',
      'Bo fail',
      'Cy fail',
      'Di fail',
      'Ed pass',
      ' pass',
    ])
    expect(tally(await marksOf(readHandIns(text)))).toBe(
      '6 hand-ins: 3 pass, 3 fail, of which 2 could not be read.',
    )
  })

  test('joins no lines whose checksum does not hold', async () => {
    expect(await results(`${good.slice(0, 255)}\n${'x'.repeat(good.length)}`)).toBe('fail,fail')
  })

  test('without any link is refused', () => {
    expect(() => readHandIns('Name,Grade\nAda,5')).toThrow('No row holds a link')
  })
})
