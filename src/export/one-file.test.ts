import { expect, test } from 'vitest'
import { parseLink } from '../engine/read-scenario.ts'
import { SLOW_AND_FAST } from '../scenario/presets/index.ts'
import { CONTENTS_SLOT, pageAsOneFile } from './one-file.ts'

const TEMPLATE = `<html><title>CMT Lab</title>${CONTENTS_SLOT}</html>\n`

test("the file carries the contents whole, and users' text adds no markup", () => {
  const contents = { scenario: { ...SLOW_AND_FAST.scenario, title: '</title>$&é😀' }, view: 'sweep' }
  const html = pageAsOneFile(TEMPLATE, contents, 'https://example.org/"><b>')
  expect(parseLink(/data-link="(.*?)"/.exec(html)[1])).toEqual(contents)
  expect(html).toContain('<title>&#60;/title&#62;$&#38;&#233;&#128512;</title>')
  expect(html).toContain('data-home="https://example.org/&#34;&#62;&#60;b&#62;">')
})

test.each([
  ["a host's page for a missing file", '<html>Not found</html>'],
  ['a template that was cut short', TEMPLATE.slice(0, -4)],
])('%s is refused', (_, template) =>
  expect(() => pageAsOneFile(template, SLOW_AND_FAST)).toThrow('missing or damaged'),
)
