// Completion and help for the names that a scheduler can use.
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete'
import { syntaxTree } from '@codemirror/language'
import type { EditorState } from '@codemirror/state'
import { FLOW_FIELDS, FUNCTIONS, PATH_FIELDS, PATH_NAME_FIELDS } from '../../../run/scheduler-fields.ts'

const fields = (help: Record<string, string>): Completion[] =>
  Object.entries(help).map(([label, info]) => ({ label, info }))
const plain = (names: string): Completion[] => names.split(' ').map((label) => ({ label }))

const FUNCTION_NAMES = Object.entries(FUNCTIONS).map(([signature, info]) => {
  const [, owner, label, detail] = /^(?:(\w+)\.)?(\w+)(.*)$/.exec(signature) as string[]
  return { owner: owner ?? '', label, detail, info }
})
const functionsOf = (name: string): Completion[] => FUNCTION_NAMES.filter(({ owner }) => owner === name)

const OF_PATH = fields({ ...PATH_FIELDS, ...PATH_NAME_FIELDS })
const OF_ARRAY = plain('filter find sort map reduce some every length')

/** By the text before the dot. Any other object is most likely a path. */
const MEMBERS = new Map([
  ['', [...functionsOf(''), ...plain('console Math')]],
  ['flow', fields(FLOW_FIELDS)],
  ['paths', OF_ARRAY],
  ['console', functionsOf('console')],
  ['Math', [...functionsOf('Math'), ...plain('min max abs floor ceil round sqrt log exp')]],
])
const OF_OTHERS = [...OF_PATH, ...OF_ARRAY.map((each) => ({ ...each, boost: -1 }))]

/** The names that may stand at a place where a word begins. */
function namesAt(state: EditorState, from: number): Completion[] {
  if (/Comment|String|Number/.test(syntaxTree(state).resolveInner(from, -1).name)) return []
  const before = state.sliceDoc(state.doc.lineAt(from).from, from)
  const dot = /(?<!\.\.)(\w*)\??\.$/.exec(before)
  if (!dot) return MEMBERS.get('') ?? []
  return (dot[1] && MEMBERS.get(dot[1])) || OF_OTHERS
}

export function completeNames(context: CompletionContext): CompletionResult | null {
  const { from, text } = context.matchBefore(/\w*/) ?? { from: context.pos, text: '' }
  const followsDot = context.state.sliceDoc(from - 1, from) === '.'
  if (!text && !followsDot && !context.explicit) return null
  return { from, options: namesAt(context.state, from), validFor: /^\w*$/ }
}

export function helpAt(
  state: EditorState,
  position: number,
): { from: number; to: number; help: string } | null {
  const word = state.wordAt(position)
  const name = word && state.sliceDoc(word.from, word.to)
  const help = word && namesAt(state, word.from).find(({ label }) => label === name)?.info
  return word && typeof help === 'string' ? { from: word.from, to: word.to, help } : null
}
