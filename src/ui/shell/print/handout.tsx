import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { measureNow } from '../../kit/canvas/useCanvas.ts'
import { useAppearance } from '../../store/appearance.ts'
import { setPlaying, usePlayback } from '../../store/playback.ts'
import './handout.css'
import { Heading } from './Heading.tsx'

/** What both A4 and Letter leave within the margins of handout.css, in CSS pixels: 189 × 258 mm. */
const PAPER = { width: 714, height: 975 }
/** The view is laid out this wide, and wider by steps until it fits. It is then scaled down to the paper. */
const LEAST_SHEET_WIDTH = 820
const WIDENING = 1.06
const MOST_WIDENINGS = 40

type Undo = () => void

/** The sheet has a size of its own, so it takes the rules of a large window, whatever the size of the screen or the paper. */
function takeLargeWindowRules(): Undo {
  const queries = [...document.styleSheets]
    // A sheet that an extension has added from elsewhere may not be read.
    .filter(({ href }) => !href || new URL(href).origin === location.origin)
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSMediaRule)
    .map(({ media }) => ({ media, text: media.mediaText }))
    .filter(({ text }) => /width|height/.test(text))
  for (const { media, text } of queries) media.mediaText = /<|max-/.test(text) ? 'not all' : 'all'
  return () => queries.forEach(({ media, text }) => (media.mediaText = text))
}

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
  const sizes = (width: number): Record<string, string> => ({
    '--paper-width': `${PAPER.width}px`,
    '--paper-height': `${PAPER.height}px`,
    '--sheet-scale': String(PAPER.width / width),
  })
  page.classList.add('handout')
  for (let step = 0; step <= MOST_WIDENINGS; step++) {
    for (const size of Object.entries(sizes(LEAST_SHEET_WIDTH * WIDENING ** step)))
      page.style.setProperty(...size)
    // Until then, what lies over a chart has its size on the screen, and may stick out.
    if (step === 0) flushSync(measureNow)
    if (app.scrollHeight <= app.clientHeight && app.scrollWidth <= app.clientWidth) break
  }
  // Twice, as a picture that has its size may bring a key, which takes room from another.
  flushSync(measureNow)
  flushSync(measureNow)
  return () => {
    page.classList.remove('handout')
    for (const name of Object.keys(sizes(1))) page.style.removeProperty(name)
  }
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
  for (const step of [keepScrolling, takeLargeWindowRules, dressForPaper, addHeading, fitToPaper])
    undos.unshift(step(app))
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
