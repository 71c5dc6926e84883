// Printing. For as long as the browser prints, the view is laid out as a sheet of paper by handout.css.
import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { measureNow } from '../../kit/canvas/useCanvas.ts'
import { useAppearance } from '../../store/appearance.ts'
import { useDocument, type ViewName } from '../../store/document.ts'
import { setPlaying, usePlayback } from '../../store/playback.ts'
import { VIEW_LABELS } from '../../store/views.ts'
import './handout.css'
import { settingsOf } from './settings.ts'

/** The view is laid out 893 px wide, and wider by steps until it fits. It is then scaled down to the paper. */
const FIRST_SCALE = 0.8
const WIDENING = 1.06
const MOST_WIDENINGS = 40

type Undo = () => void

/** Light, at the usual size of type and at rest. */
function dressForPaper(): Undo {
  const { theme, scale } = useAppearance.getState()
  const { playing } = usePlayback.getState()
  flushSync(() => {
    setPlaying(false)
    useAppearance.setState({ theme: 'light', scale: 1, isOnPaper: true })
  })
  return () => {
    flushSync(() => useAppearance.setState({ theme, scale, isOnPaper: false }))
    setPlaying(playing)
  }
}

/** What stands before the scenario's settings. Models has inputs of its own, and a claim has its own scenarios. */
const LEAD_INS: Partial<Record<ViewName, string>> = {
  watch: '',
  lessons: '',
  compare: 'The scenario, but for what each variant changes:',
  sweep: 'The scenario, but for what the sweep varies:',
}

/** The head of a handout, which takes the place of the page's header and controls. */
function Heading({ showsRun }: { showsRun: boolean }): ReactElement {
  const { scenario, view } = useDocument.getState()
  const isOfScenario = view !== 'claims' && (view !== 'lessons' || showsRun)
  const leadIn = isOfScenario ? LEAD_INS[view] : undefined
  return (
    <>
      <div className="row">
        <h1 className="grow">{(isOfScenario && scenario.title) || VIEW_LABELS[view]}</h1>
        <span className="muted">{`CMT Lab${isOfScenario ? ` · ${VIEW_LABELS[view]}` : ''}`}</span>
      </div>
      {leadIn && <p className="muted">{leadIn}</p>}
      {leadIn !== undefined && (
        <ul>
          {settingsOf(scenario).map(({ name, text }, index) => (
            <li key={index}>
              <strong>{name}</strong>
              <span>{` ${text}`}</span>
            </li>
          ))}
        </ul>
      )}
    </>
  )
}

function addHeading(app: HTMLElement): Undo {
  const holder = Object.assign(document.createElement('div'), { className: 'handout-heading' })
  const root = createRoot(holder)
  flushSync(() => root.render(<Heading showsRun={app.querySelector('.watch') !== null} />))
  app.prepend(holder)
  return () => {
    root.unmount()
    holder.remove()
  }
}

function fitToPaper(app: HTMLElement): Undo {
  const page = document.documentElement
  page.classList.add('handout')
  let overhangBefore = Infinity
  for (let step = 0; step <= MOST_WIDENINGS; step++) {
    page.style.setProperty('--sheet-scale', String(FIRST_SCALE / WIDENING ** step))
    // Until then, what lies over a chart has its size on the screen, and may stick out.
    if (step === 0) flushSync(measureNow)
    // Whatever sticks out equally far at every width is not helped by widening.
    const overhang = app.scrollWidth - app.clientWidth
    if (app.scrollHeight <= app.clientHeight && (overhang <= 0 || overhang >= overhangBefore - 1)) break
    overhangBefore = overhang
  }
  // Twice, as a picture that has its size may bring a key, which takes room from another.
  flushSync(measureNow)
  flushSync(measureNow)
  return () => page.classList.remove('handout')
}

function keepScrolling(app: HTMLElement): Undo {
  const scrolled = [document.documentElement, ...app.querySelectorAll('*')]
    .map((box) => ({ box, top: box.scrollTop }))
    .filter(({ top }) => top > 0)
  return () => scrolled.forEach(({ box, top }) => (box.scrollTop = top))
}

let undos: Undo[] = []

/** The browser prints as soon as this returns, so nothing here may wait for a frame. */
function becomeHandout(): void {
  const app = document.querySelector<HTMLElement>('.app')
  if (!app || undos.length > 0) return
  for (const step of [keepScrolling, dressForPaper, addHeading, fitToPaper]) undos.unshift(step(app))
}

function becomePage(): void {
  for (const undo of undos) undo()
  undos = []
  flushSync(measureNow)
}

/** From now on, printing gives the current view on one page. The document then has `data-handout`. */
export function printAsHandout(): void {
  addEventListener('beforeprint', becomeHandout)
  addEventListener('afterprint', becomePage)
  document.documentElement.dataset.handout = ''
}
