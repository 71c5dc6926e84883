// How the editor looks and what its keys do. Tab is left to move the focus, unless a completion is on offer.
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  insertBracket,
} from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { javascriptLanguage, localCompletionSource } from '@codemirror/lang-javascript'
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language'
import { type Extension, StateEffect, StateField } from '@codemirror/state'
import {
  Decoration,
  type DecorationSet,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
} from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { completeNames, helpAt } from './completion.ts'

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.keyword, tags.null, tags.bool], fontWeight: '700' },
  { tag: [tags.string, tags.number], color: 'var(--good)' },
])

const THEME = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--code-font)', lineHeight: '1.45' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { border: 'none', background: 'var(--sunken)', color: 'var(--muted)' },
  '.cm-tooltip': {
    border: '1px solid var(--border)',
    borderRadius: '0.375rem',
    background: 'var(--surface)',
    boxShadow: 'var(--shadow)',
  },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--text)', color: 'var(--surface)' },
  '.cm-tooltip.cm-completionInfo, .cm-help': { maxWidth: '18rem', padding: '0.25rem 0.5rem' },
  '.cm-fault': {
    background: 'color-mix(in srgb, var(--trouble) 14%, transparent)',
    boxShadow: 'inset 3px 0 var(--trouble)',
  },
})

/** Marks one line, counted from 1, as at fault; or none. */
export const markFault = StateEffect.define<number | undefined>()

const faultLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { changes, effects, newDoc }) {
    const effect = effects.findLast((each) => each.is(markFault)) as
      StateEffect<number | undefined> | undefined
    if (!effect) return marks.map(changes)
    if (!effect.value || effect.value > newDoc.lines) return Decoration.none
    return Decoration.set(Decoration.line({ class: 'cm-fault' }).range(newDoc.line(effect.value).from))
  },
  provide: (field) => EditorView.decorations.from(field),
})

const helpOnHover = hoverTooltip(({ state }, position) => {
  const found = helpAt(state, position)
  const create = (): { dom: HTMLElement } => ({
    dom: Object.assign(document.createElement('div'), { className: 'cm-help', textContent: found?.help }),
  })
  return found && { pos: found.from, end: found.to, above: true, create }
})

/** Left to itself, Chromium copies the replaced text's colours into an inline style, which the page's policy refuses. */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view
    if (inputType !== 'insertText' || !data || state.selection.main.empty || state.readOnly) return false
    view.dispatch(
      insertBracket(state, data) ??
        state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true }),
    )
    return true
  },
})

export const EXTENSIONS: Extension = [
  javascriptLanguage,
  syntaxHighlighting(COLOURS),
  THEME,
  lineNumbers(),
  EditorView.lineWrapping,
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ override: [completeNames, localCompletionSource], icons: false }),
  typeOverSelection,
  helpOnHover,
  faultLine,
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
  ]),
]
