import { type ComponentType, lazy, type ReactElement, Suspense, useEffect } from 'react'
import { Guarded } from '../kit/controls/Guarded.tsx'
import { Notices } from '../kit/controls/Notices.tsx'
import { OnDemand } from '../kit/controls/OnDemand.tsx'
import { type DialogName, type Mode, showDialog, useLayout } from '../store/layout.ts'
import { type PageDocument, useDocument, type ViewName } from '../store/document.ts'
import { showView, VIEW_LABELS } from '../store/views.ts'
import { WatchView } from '../views/watch/WatchView.tsx'
import { acceptFile } from './files.ts'
import { Header } from './Header.tsx'
import { loadHandoutSoon } from './print/load.ts'
import './shell.css'
import { EmbedBar, PresentBar } from './StageBar.tsx'
import { Welcome } from './Welcome.tsx'

const BARS: Record<Mode, ComponentType> = { page: Header, present: PresentBar, embed: EmbedBar }

const VIEWS: Record<ViewName, ComponentType> = {
  watch: WatchView,
  compare: lazy(() => import('../views/compare/CompareView.tsx')),
  sweep: lazy(() => import('../views/sweep/SweepView.tsx')),
  models: lazy(() => import('../views/models/ModelsView.tsx')),
  claims: lazy(() => import('../views/claims/ClaimsView.tsx')),
  lessons: lazy(() => import('../views/lessons/LessonsView.tsx')),
}

const DIALOGS: Record<DialogName, ComponentType> = {
  share: lazy(() => import('./dialogs/ShareDialog.tsx')),
  export: lazy(() => import('./dialogs/ExportDialog.tsx')),
  help: lazy(() => import('./dialogs/HelpDialog.tsx')),
  table: lazy(() => import('./dialogs/TableDialog.tsx')),
  json: lazy(() => import('./dialogs/JsonDialog.tsx')),
  library: lazy(() => import('./dialogs/LibraryDialog.tsx')),
  link: lazy(() => import('./dialogs/OpenLinkDialog.tsx')),
  results: lazy(() => import('./dialogs/ResultsDialog.tsx')),
  trace: lazy(() => import('./dialogs/trace/TraceDialog.tsx')),
  gallery: lazy(() => import('./gallery/GalleryDialog.tsx')),
  notes: lazy(() => import('./dialogs/NotesDialog.tsx')),
  about: lazy(() => import('./dialogs/AboutDialog.tsx')),
  lesson: lazy(() => import('./dialogs/LessonDialog.tsx')),
  handIn: lazy(() => import('./dialogs/HandInDialog.tsx')),
}

/** A view starts afresh when this changes. Watch and a lesson's steps go on from one scenario to the next. */
function viewKey({ view, workId, sourceId }: PageDocument): string {
  return view === 'watch' ? view : `${view} ${view === 'lessons' ? sourceId : workId}`
}

const closeDialog = (): void => showDialog(null)

export function App(): ReactElement {
  const view = useDocument((state) => state.view)
  const key = useDocument(viewKey)
  const mode = useLayout((layout) => layout.mode)
  const dialog = useLayout((layout) => layout.dialog)
  const title = useDocument(({ scenario }) => scenario.title)
  useEffect(() => {
    document.title = [VIEW_LABELS[view], title, 'CMT Lab'].filter(Boolean).join(' · ')
  }, [view, title])
  useEffect(() => loadHandoutSoon(), [])
  const Bar = BARS[mode]
  const View = VIEWS[view]
  const Dialog = dialog && DIALOGS[dialog]
  return (
    <div className={`app ${mode}`} onDragOver={acceptFile} onDragLeave={acceptFile} onDrop={acceptFile}>
      <Guarded key={mode} name="The header">
        <Bar />
      </Guarded>
      {mode === 'page' && <Welcome />}
      <main>
        <Guarded
          key={key}
          name={`The ${VIEW_LABELS[view]} view`}
          onClose={view === 'watch' ? undefined : () => showView('watch')}
        >
          <Suspense fallback={<p className="muted">Loading…</p>}>
            <View />
          </Suspense>
        </Guarded>
      </main>
      <Guarded key={dialog} name="The dialog" onClose={closeDialog}>
        <OnDemand name="The dialog" onClose={closeDialog}>
          {Dialog && <Dialog />}
        </OnDemand>
      </Guarded>
      {!dialog && <Notices />}
    </div>
  )
}
