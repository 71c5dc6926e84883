import { CompletionContext } from '@codemirror/autocomplete'
import { javascriptLanguage } from '@codemirror/lang-javascript'
import { EditorState } from '@codemirror/state'
import { expect, test } from 'vitest'
import { completeNames, helpAt } from './completion.ts'

const stateOf = (doc) => EditorState.create({ doc, extensions: javascriptLanguage })
const offeredAfter = (text) =>
  completeNames(new CompletionContext(stateOf(text), text.length, false))?.options.map(
    ({ label }) => label,
  ) ?? []

test.each([
  ['flow.', 'oldestPath', 'srttMs'],
  ['paths.', 'filter', 'srttMs'],
  ['paths[0].sr', 'srttMs', 'nowMs'],
  ['fast?.', 'hasRoom', 'plot'],
  ['Math.', 'random', 'hasRoom'],
  ['if (late) res', 'resendOldest', 'srttMs'],
])('after "%s" it offers %s, and not %s', (text, offered, other) => {
  expect(offeredAfter(text)).toContain(offered)
  expect(offeredAfter(text)).not.toContain(other)
})

test.each(['// the flow.', 'plot("flow.', 'const share = 0.', 'const x = '])(
  'it offers nothing after "%s"',
  (text) => {
    expect(offeredAfter(text)).toEqual([])
  },
)

test('the help for a name depends on its owner', () => {
  const state = stateOf('flow.flightBytes + path.flightBytes')
  expect(helpAt(state, 8).help).toContain('all the paths')
  expect(helpAt(state, 30).help).toContain('the path has sent')
  expect(helpAt(state, 2)).toBeNull()
})
