import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parseScenario } from '../src/engine/read-scenario.ts'
import { EXCEPTIONS } from '../src/engine/schemes/option-scope.ts'
import { resolveOptions } from '../src/engine/schemes/settings.ts'
import { TABLE_NAMES } from '../src/engine/table-names.ts'
import { LIMITS } from '../src/scenario/limits.ts'
import { PARAMETERS } from '../src/scenario/parameters.ts'
import { PRESETS } from '../src/scenario/presets/index.ts'
import { describeRange } from '../src/scenario/typed-value.ts'
import { code, expectPageToHold, table } from './testing/pages.ts'

const PAGE = 'docs/scenario.md'

const ALLOWED = {
  number: describeRange,
  list: ({ item, minLength, maxLength }) =>
    `a list of ${minLength} to ${maxLength}, each ${describeRange(item)}`,
  code: () => `up to ${LIMITS.codeCharacters} characters`,
  switch: () => '`true`, `false`',
  choice: ({ choices }) => choices.map(({ value }) => code(value)).join(', '),
  table: (parameter) => TABLE_NAMES[parameter.table].map(code).join(', '),
}

function parameterTable(group) {
  const defaults =
    group === 'options' ? resolveOptions({ scheme: 'cmt', profile: 'rfc9260', options: {} }) : {}
  const rows = Object.entries(PARAMETERS[group]).map(([key, parameter]) => {
    const fallback = parameter.default ?? defaults[key]
    const absent =
      fallback === ''
        ? 'none'
        : fallback === undefined
          ? (parameter.whenAbsent ?? 'required')
          : code(fallback)
    return [code(key), parameter.help, ALLOWED[parameter.type](parameter), absent]
  })
  const columns = group === 'event' ? 3 : 4
  return table(
    ['Key', 'Meaning', 'Allowed', 'Default'].slice(0, columns),
    rows.map((row) => row.slice(0, columns)),
  )
}

const TABLES = {
  ...Object.fromEntries(Object.keys(PARAMETERS).map((group) => [group, parameterTable(group)])),
  exceptions: table(
    ['Options', 'Why they may not apply'],
    EXCEPTIONS.map(({ options, reason }) => [options.map(code).join(', '), reason]),
  ),
  limits: table(
    ['What', 'At most'],
    [
      ['Bytes of text in a file or an inflated link', LIMITS.textBytes],
      ['Nesting of brackets', LIMITS.nesting],
      ['Nodes', LIMITS.nodes],
      ['Links', LIMITS.links],
      ['Flows', LIMITS.flows],
      ['Paths of a flow', LIMITS.pathsPerFlow],
      ['Events', LIMITS.events],
      ['Packet sizes in a mix', LIMITS.packetSizes],
      ['Characters in an id', LIMITS.idCharacters],
      ['Characters in a title or label', LIMITS.labelCharacters],
      ['Characters in the notes', LIMITS.notesCharacters],
    ],
  ),
  presets: table(
    ['Name', 'Title', 'Group'],
    PRESETS.map(({ name, title, group }) => [code(name), title, group]),
  ),
}

test("the manual's tables are those of the product", async () => {
  await expectPageToHold(PAGE, TABLES)
})

test("the manual's example is a valid scenario", () => {
  expect(parseScenario(/```json(.*?)```/s.exec(readFileSync(PAGE, 'utf8'))[1]).flows).toHaveLength(1)
})
