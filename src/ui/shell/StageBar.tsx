import { ChevronLeft, ChevronRight, ExternalLink, Pin, X } from 'lucide-react'
import { lazy, type MouseEvent, type ReactElement } from 'react'
import { encodeLink, type LinkContents } from '../../scenario/link.ts'
import { sharedPart } from '../../scenario/shared-part.ts'
import { IconButton } from '../kit/controls/Button.tsx'
import { OnDemand } from '../kit/controls/OnDemand.tsx'
import { useAppearance } from '../store/appearance.ts'
import { currentContents, useDocument } from '../store/document.ts'
import { followedFlow } from '../store/followed.ts'
import { pinSetting, useLayout } from '../store/layout.ts'
import { notify } from '../store/notices.ts'
import { useRun } from '../store/run.ts'
import { isSandboxed } from '../store/surroundings.ts'
import { showView } from '../store/views.ts'
import { LatestHappening, PanelMenu } from '../panels/later.tsx'
import { RunBadge } from '../panels/side/RunBadge.tsx'
import { CureButton, stateOf, useCureGain } from './CureButton.tsx'
import { Tab, ThemeButton } from './Header.tsx'
import { click, type Scene, sceneOf, setPresenting, showScene } from './present.ts'

const PinRow = lazy(() => import('./PinRow.tsx'))

const SCENE_LABELS: Record<Scene, string> = { watch: 'Watch', compare: 'Compare', ranking: 'Best' }

/** The whole page would show a lesson's answers in its writer, so a locked one passes on its scenario alone. */
function contentsToOpen(): LinkContents {
  const contents = currentContents()
  const hidesLesson = useAppearance.getState().locked && contents.settings?.authored !== undefined
  return hidesLesson ? sharedPart({ ...contents, view: 'watch' }) : contents
}

function openInOwnTab(event: MouseEvent<HTMLAnchorElement>): void {
  event.currentTarget.hash = encodeLink(contentsToOpen())
  if (!isSandboxed()) return
  // A link that the sandbox refuses would fail in silence.
  event.preventDefault()
  if (!open(event.currentTarget.href))
    notify(
      'info',
      'The page around this one forbids new tabs. Right-click the button, and choose to open its link in a new tab.',
    )
}

function CureGain(): ReactElement | null {
  const gain = useCureGain()
  const state = stateOf(useDocument(({ scenario }) => scenario))
  return gain && state === 'cured' ? <strong>{`The cure raises the goodput ${gain}`}</strong> : null
}

/** What is left of the header in an embed. */
export function EmbedBar(): ReactElement {
  const title = useDocument(({ scenario }) => scenario.title)
  const isWatching = useDocument(({ view }) => view === 'watch')
  const isInLesson = useLayout(({ clicker }) => clicker !== null)
  return (
    <header className="stage-bar row">
      <h1>{title || 'CMT Lab'}</h1>
      <div className="stage-run grow">{(isWatching || isInLesson) && <RunBadge />}</div>
      <a className="button" href={location.pathname} target="_blank" rel="noreferrer" onClick={openInOwnTab}>
        Open in CMT Lab <ExternalLink aria-hidden />
      </a>
    </header>
  )
}

function Scenes(): ReactElement {
  const scene = useDocument(sceneOf)
  const isLessons = useDocument(({ view }) => view === 'lessons')
  return (
    <nav className="tabs" aria-label="Views">
      {Object.entries(SCENE_LABELS).map(([name, label]) => (
        <Tab key={name} label={label} isCurrent={name === scene} onClick={() => showScene(name as Scene)} />
      ))}
      <Tab label="Lessons" isCurrent={isLessons} onClick={() => showView('lessons')} />
    </nav>
  )
}

/** The receive buffer is what a lecture on blocking turns first. */
function pinFirstSetting(): void {
  const flow = followedFlow(useDocument.getState().scenario)
  pinSetting(flow ? `flows.${flow.id}.receiveBufferBytes` : 'seed')
}

/** What takes the header's place in the lecture hall. A lesson brings its own words, scenes and slider. */
export function PresentBar(): ReactElement {
  const title = useDocument(({ scenario }) => scenario.title)
  const scene = useDocument(sceneOf)
  const isInLesson = useLayout(({ clicker }) => clicker !== null)
  const isComparing = useRun(({ compared }) => compared !== null)
  const pinned = useLayout((layout) => layout.pinned)
  const locked = useAppearance((appearance) => appearance.locked)
  const isWatching = scene === 'watch'
  const mayEdit = scene !== undefined && !locked
  return (
    <header className="stage-bar row">
      {!isInLesson && <Scenes />}
      <div className="stage-title grow row">
        <h1>{title || 'CMT Lab'}</h1>
        <p className="ellipsis">{isWatching && <LatestHappening />}</p>
        {isInLesson && !isComparing && <RunBadge />}
      </div>
      <IconButton label="Step back (PageUp)" icon={ChevronLeft} onClick={() => click(-1)} />
      <IconButton label="Step on (PageDown)" icon={ChevronRight} onClick={() => click(1)} />
      {mayEdit && (
        <IconButton
          label="Pin a setting as a large slider"
          icon={Pin}
          aria-pressed={pinned !== null}
          onClick={() => (pinned ? pinSetting(null) : pinFirstSetting())}
        />
      )}
      {isWatching && <PanelMenu />}
      <ThemeButton />
      <IconButton label="Stop presenting" icon={X} onClick={() => setPresenting(false)} />
      {isWatching && (
        <div className="stage-watched row">
          <div className="grow">
            <RunBadge offersSchemes={mayEdit} />
          </div>
          <CureGain />
          {mayEdit && <CureButton />}
        </div>
      )}
      {mayEdit && pinned && (
        <OnDemand name="The slider" onClose={() => pinSetting(null)}>
          <PinRow path={pinned} />
        </OnDemand>
      )}
    </header>
  )
}
