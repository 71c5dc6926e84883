import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { type ReactElement, useEffect, useEffectEvent, useRef } from 'react'
import './code.css'
import { EXTENSIONS, markFault } from './extensions.ts'

/** Typing is handed on after this long a pause. */
const PAUSE_MS = 350

interface Props {
  label: string
  value: string
  onChange: (code: string) => void
  isReadOnly?: boolean
  /** Its line is marked anew for each new object. */
  fault?: { line?: number }
}

/** The editor lives in a shadow root. There it can style itself under a policy that allows no inline style sheet. */
export function CodeEditor({ label, value, onChange, isReadOnly = false, fault }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView>(null)
  /** The code that both sides know of. The editor may be ahead of it. */
  const agreed = useRef(value)
  const handOn = useEffectEvent((code: string) => {
    if (code !== agreed.current) onChange((agreed.current = code))
  })

  useEffect(() => {
    const element = host.current as HTMLDivElement
    let timer: ReturnType<typeof setTimeout> | undefined
    const flush = (): void => {
      if (timer === undefined) return
      clearTimeout(timer)
      timer = undefined
      handOn(view.state.doc.toString())
    }
    const view: EditorView = new EditorView({
      parent: element.shadowRoot ?? element.attachShadow({ mode: 'open' }),
      doc: agreed.current,
      extensions: [
        EXTENSIONS,
        EditorState.readOnly.of(isReadOnly),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (!docChanged) return
          clearTimeout(timer)
          timer = setTimeout(flush, PAUSE_MS)
        }),
      ],
    })
    editor.current = view
    const listening = new AbortController()
    const { signal } = listening
    element.addEventListener('focusout', flush, { signal })
    // From outside a shadow root, the page's shortcuts cannot tell that text is being typed.
    for (const type of ['keydown', 'paste', 'drop'])
      element.addEventListener(type, (event) => event.stopPropagation(), { signal })
    return () => {
      listening.abort()
      clearTimeout(timer)
      view.destroy()
    }
  }, [label, isReadOnly])

  useEffect(() => {
    const view = editor.current
    if (!view || value === agreed.current) return
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: (agreed.current = value) } })
  }, [value])

  useEffect(() => {
    const view = editor.current
    if (!view) return
    const line = fault?.line
    view.dispatch({ effects: markFault.of(line) })
    if (!line || line > view.state.doc.lines) return
    // The fault's words take room from the editor. Whoever is typing keeps the cursor in sight.
    const inSight = view.hasFocus ? view.state.selection.main.head : view.state.doc.line(line).from
    view.dispatch({ effects: EditorView.scrollIntoView(inSight) })
  }, [fault])

  return <div ref={host} className="code-editor" translate="no" />
}
