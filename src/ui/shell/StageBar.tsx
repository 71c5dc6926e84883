import { ChevronLeft, ChevronRight, ExternalLink, X } from 'lucide-react'
import type { MouseEvent, ReactElement } from 'react'
import { encodeLink, type LinkContents } from '../../scenario/link.ts'
import { sharedPart } from '../../scenario/shared-part.ts'
import { IconButton } from '../kit/controls/Button.tsx'
import { useAppearance } from '../store/appearance.ts'
import { currentContents, useDocument } from '../store/document.ts'
import { useLayout } from '../store/layout.ts'
import { notify } from '../store/notices.ts'
import { isSandboxed } from '../store/surroundings.ts'
import { LatestHappening, PanelMenu } from '../panels/later.tsx'
import { RunBadge } from '../panels/side/RunBadge.tsx'
import { CureButton, stateOf, useCureGain } from './CureButton.tsx'
import { ThemeButton } from './Header.tsx'
import { click } from './keys.ts'
import { setPresenting } from './present.ts'

/** The whole page would show a lesson's answers in its writer, so a locked one passes on its scenario alone. */
function contentsToOpen(): LinkContents {
  const contents = currentContents()
  const hidesLesson = useAppearance.getState().locked && contents.settings?.authored !== undefined
  return hidesLesson ? sharedPart({ ...contents, view: 'watch' }) : contents
}

function openPresentState(event: MouseEvent<HTMLAnchorElement>): void {
  event.currentTarget.hash = encodeLink(contentsToOpen())
  if (!isSandboxed()) return
  // A link that the sandbox refuses would fail in silence.
  event.preventDefault()
  if (!open(event.currentTarget.href))
    notify(
      'info',
      'The page around this one forbids new tabs. Right-click the button, and open it in one yourself.',
    )
}

function CureGain(): ReactElement | null {
  const gain = useCureGain()
  const state = stateOf(useDocument(({ scenario }) => scenario))
  return gain && state === 'cured' ? <strong>{`The cure takes goodput ${gain}`}</strong> : null
}

/** What is left of the header in the lecture hall and in an embed. */
export function StageBar(): ReactElement {
  const title = useDocument(({ scenario }) => scenario.title)
  const isEmbedded = useLayout(({ mode }) => mode === 'embed')
  const view = useDocument((state) => state.view)
  const isInLesson = useLayout(({ clicker }) => clicker !== null)
  const locked = useAppearance((appearance) => appearance.locked)
  const mayEdit = view === 'watch' && !isEmbedded && !locked
  return (
    <header className="stage-bar row">
      <h1>{title || 'CMT Lab'}</h1>
      <div className="stage-run grow">
        {(view === 'watch' || isInLesson) && <RunBadge offersSchemes={mayEdit} />}
      </div>
      {mayEdit && <CureButton />}
      {isEmbedded ? (
        <a
          className="button"
          href={location.pathname}
          target="_blank"
          rel="noreferrer"
          onClick={openPresentState}
        >
          Open in CMT Lab <ExternalLink aria-hidden />
        </a>
      ) : (
        <>
          <IconButton label="Step back (PageUp)" icon={ChevronLeft} onClick={() => click(-1)} />
          <IconButton label="Step on (PageDown)" icon={ChevronRight} onClick={() => click(1)} />
          {(view === 'watch' || view === 'lessons') && <PanelMenu />}
          <ThemeButton />
          <IconButton label="Stop presenting" icon={X} onClick={() => setPresenting(false)} />
        </>
      )}
      {view === 'watch' && !isEmbedded && (
        <p className="stage-news row">
          <span className="grow ellipsis">
            <LatestHappening />
          </span>
          <CureGain />
        </p>
      )}
    </header>
  )
}
