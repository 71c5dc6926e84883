import { shortcutOf } from '../kit/shortcut.ts'
import { useAppearance } from '../store/appearance.ts'
import { changeSpeed, endSeconds, pauseAt, stepEvent, togglePlaying } from '../store/clock.ts'
import { useFocus } from '../store/focus.ts'
import { showDialog, useLayout } from '../store/layout.ts'
import { usePlayback } from '../store/playback.ts'
import { redo, undo, useDocument } from '../store/document.ts'
import { click, sceneOf, setPresenting } from './present.ts'

const JUMP_SHARE = 0.02
const TYPING = 'input:not([type=range], [type=checkbox], [type=radio]), textarea'

function step(direction: 1 | -1, far: boolean): void {
  if (far) pauseAt(usePlayback.getState().seconds + direction * JUMP_SHARE * endSeconds())
  else stepEvent(direction)
}

function escape(): void {
  const { selection, tsn, enlarged } = useFocus.getState()
  if (enlarged) useFocus.setState({ enlarged: null })
  else if (selection || tsn !== null) useFocus.setState({ selection: null, tsn: null })
  else if (useLayout.getState().mode === 'present') setPresenting(false)
}

const isClickerKey = ({ key }: KeyboardEvent): boolean => key === 'PageDown' || key === 'PageUp'

/** In the other views the keys are left to scroll the page. */
function hasPlayhead(): boolean {
  const shown = useDocument.getState()
  const { mode, clicker } = useLayout.getState()
  const scene = sceneOf(shown)
  return scene === 'ranking'
    ? mode === 'present'
    : scene !== undefined || clicker !== null || (shown.view === 'lessons' && mode !== 'present')
}

function actionFor(event: KeyboardEvent, target: Element): (() => void) | undefined {
  const { key, isCommand, isAlt } = shortcutOf(event)
  const { shiftKey } = event
  if (isAlt) return undefined
  if (isCommand) {
    if (useAppearance.getState().locked) return undefined
    return { z: shiftKey ? redo : undo, y: redo }[key]
  }
  if (key === '?') return () => showDialog('help')
  if (key === 'Escape') return escape
  if (!hasPlayhead()) return undefined
  if (isClickerKey(event)) return () => click(key === 'PageDown' ? 1 : -1)
  if (key === ' ')
    return target.closest('button, a, summary, select, [type=checkbox], [type=radio]')
      ? undefined
      : togglePlaying
  if (target.closest('input, select')) return undefined
  return {
    ArrowLeft: () => step(-1, shiftKey),
    ArrowRight: () => step(1, shiftKey),
    Home: () => pauseAt(0),
    End: () => pauseAt(endSeconds()),
    '[': () => changeSpeed(-1),
    ']': () => changeSpeed(1),
  }[key]
}

/** The keys that work anywhere. A control that uses a key itself keeps it. */
export function listenForKeys(): void {
  addEventListener('keydown', (event) => {
    const target = event.target instanceof Element ? event.target : document.body
    // A clicker must go on working after a value has been typed.
    const isClicker =
      isClickerKey(event) && target.matches('input') && useLayout.getState().mode === 'present'
    if (event.defaultPrevented || (target.closest(`${TYPING}, [role=menu]`) && !isClicker)) return
    // The target does not tell: when a dialog's focused control goes away, the focus falls to the page behind.
    if (document.querySelector('dialog[open]')) return
    const action = actionFor(event, target)
    if (!action) return
    event.preventDefault()
    action()
  })
}
