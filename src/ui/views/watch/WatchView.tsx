import { lazy, type ReactElement, type ReactNode, Suspense, useEffect, useRef } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { EnlargeButton } from '../../kit/controls/Enlarge.tsx'
import { Guarded } from '../../kit/controls/Guarded.tsx'
import { OnDemand } from '../../kit/controls/OnDemand.tsx'
import { useShowsCodeEditor } from '../../store/code-editor.ts'
import { useDocument } from '../../store/document.ts'
import { followTsn, useFocus } from '../../store/focus.ts'
import { isOneColumn, type PanelName, PANELS, useLayout } from '../../store/layout.ts'
import { runsAlike, useRun } from '../../store/run.ts'
import { BufferPanel } from '../../panels/buffer/BufferPanel.tsx'
import type { ChartName } from '../../panels/charts/catalogue.ts'
import { NetworkPanel } from '../../panels/editor/NetworkPanel.tsx'
import { setDrawing, useIsDrawing } from '../../panels/editor/tools.ts'
import { ChartsPanel, Controls, Feed, Headline, PanelMenu } from '../../panels/later.tsx'
import { KeySentence } from '../../panels/picture/RunPicture.tsx'
import { HasBufferBelow } from '../../panels/pipes/NetworkPicture.tsx'
import { RunProgress } from '../../panels/RunProgress.tsx'
import { RunBadge } from '../../panels/side/RunBadge.tsx'
import { TimelinePanel } from '../../panels/timeline/TimelinePanel.tsx'
import { useFollowed, useWatched } from '../../store/followed.ts'
import './watch.css'

const LadderPanel = lazy(() => import('../../panels/ladder/LadderPanel.tsx'))
const DrawView = lazy(() => import('../draw/DrawView.tsx'))
const BorderHandles = lazy(() => import('../../panels/zones/BorderHandles.tsx'))
const CodePanel = lazy(() => import('../../panels/code/CodePanel.tsx'))
const Inspector = lazy(() => import('../../panels/inspector/Inspector.tsx'))

interface PanelProps {
  name: PanelName
  /** It stands in the card of the picture, and has none of its own. */
  isInPicture?: boolean
  children: ReactNode
}

function Panel({ name, isInPicture = false, children }: PanelProps): ReactElement {
  const isCard = !isInPicture && name !== 'charts'
  const isPointedAt = useLayout(({ pointedAt }) => pointedAt === name)
  const ref = useRef<HTMLElement>(null)
  // Each step opens its scenario anew, and the panels take their places once its run is there.
  const { workId, opened } = useDocument(useShallow(({ workId, opened }) => ({ workId, opened })))
  const isDue = useRun(
    ({ run }) => isPointedAt && run !== null && opened !== null && runsAlike(run.scenario, opened),
  )
  useEffect(() => {
    if (!isDue) return
    // On a phone the panels that follow the picture are near enough, and every step speaks of the network.
    const picture = isOneColumn() ? document.querySelector('.picture-card') : null
    if (picture) picture.scrollIntoView()
    else ref.current?.scrollIntoView({ block: 'nearest' })
  }, [isDue, workId])
  return (
    <section
      ref={ref}
      className={`panel ${name}-panel ${isCard ? 'card enlargeable' : ''}`}
      aria-label={PANELS[name]}
      data-stays={name === 'timeline' || undefined}
      data-pointed={isPointedAt || undefined}
    >
      <Guarded name={PANELS[name]}>
        <Suspense>{children}</Suspense>
      </Guarded>
      {isCard && <EnlargeButton name={PANELS[name]} />}
    </section>
  )
}

/** One card for the network, the receiver's buffer that is joined to it, and the sentence about both. */
function Picture({
  hasNetwork,
  hasBuffer,
  hidesGauge,
}: Record<'hasNetwork' | 'hasBuffer' | 'hidesGauge', boolean>): ReactElement {
  const followed = useFollowed()
  return (
    <div className={`picture-card card enlargeable ${hasNetwork ? 'with-network' : ''}`}>
      <div className="run-picture">
        {hasNetwork && (
          <Panel name="network" isInPicture>
            <HasBufferBelow value={hasBuffer}>
              <NetworkPanel />
            </HasBufferBelow>
          </Panel>
        )}
        {followed && hasBuffer && (
          <Panel name="buffer" isInPicture>
            <BufferPanel
              {...followed}
              hidesGauge={hidesGauge}
              overGauge={
                <Suspense>
                  <BorderHandles />
                </Suspense>
              }
            />
          </Panel>
        )}
        {followed && (
          <Guarded name="The sentence">
            <KeySentence {...followed} />
          </Guarded>
        )}
      </div>
      <EnlargeButton name={PANELS[hasNetwork ? 'network' : 'buffer']} />
    </div>
  )
}

interface Props {
  /** A lesson's card, above the side panels. */
  guide?: ReactNode
  /** In place of the user's own choice. */
  panels?: PanelName[]
  charts?: ChartName[]
  /** Leaves out the gauge of SMT's zones, for a lesson that does not explain it. */
  hidesGauge?: boolean
}

export function WatchView({ guide, panels, charts, hidesGauge = false }: Props): ReactElement {
  const followed = useFollowed()
  const watched = useWatched()
  const chosen = useLayout((layout) => layout.panels[layout.mode])
  const isPage = useLayout(({ mode }) => mode === 'page')
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const isInspecting = useFocus(({ selection, tsn }) => selection !== null || tsn !== null)
  const shows = (name: PanelName): boolean => (panels ?? chosen).includes(name)
  const hasCode = useShowsCodeEditor() && (isPage || shows('controls') || !!guide)
  // The code editor takes the place of the controls, and shares the column with the inspector or the feed.
  const hasControls = (shows('controls') && !hasCode) || isInspecting
  const hasFeed = watched && shows('explain') && !(hasCode && isInspecting)
  const awaitsFirstRun = useRun(({ run, held }) => !run && !held)
  const isDrawing = useIsDrawing()
  if (isDrawing)
    return (
      <OnDemand name="The drawing" onClose={() => setDrawing(false)}>
        <DrawView />
      </OnDemand>
    )
  const hasBuffer = followed !== undefined && shows('buffer')
  return (
    <div className={hidesFuture ? 'watch hides-future' : 'watch'} aria-busy={awaitsFirstRun}>
      {(!!guide || hasControls || hasFeed || hasCode) && (
        <div className={hasCode ? 'watch-side with-code' : 'watch-side'}>
          {guide}
          {hasControls && (
            <Panel name="controls">
              {watched && !hidesFuture && !hasCode && <Headline {...watched} />}
              <div className="side-body scrolls">
                {isInspecting ? (
                  <OnDemand name="The inspector" onClose={() => followTsn(null)}>
                    <Inspector />
                  </OnDemand>
                ) : (
                  <Controls />
                )}
              </div>
            </Panel>
          )}
          {hasCode && (
            <OnDemand name="The code editor">
              <CodePanel canClose={!guide} />
            </OnDemand>
          )}
          {hasFeed && (
            <Panel name="explain">
              <Feed {...watched} />
            </Panel>
          )}
        </div>
      )}
      <div className="watch-main">
        <RunProgress />
        {isPage && !guide && (
          <div className="card phone-headline">
            <RunBadge />
          </div>
        )}
        <div className="watch-top">
          {(shows('network') || hasBuffer) && (
            <Picture hasNetwork={shows('network')} hasBuffer={hasBuffer} hidesGauge={hidesGauge} />
          )}
          {followed && shows('ladder') && (
            <Panel name="ladder">
              <LadderPanel {...followed} />
            </Panel>
          )}
        </div>
        {watched && shows('charts') && (
          <Panel name="charts">
            <ChartsPanel {...watched} charts={charts} />
          </Panel>
        )}
        {shows('timeline') && (
          <Panel name="timeline">
            <TimelinePanel followed={followed} menu={isPage && <PanelMenu />} />
          </Panel>
        )}
      </div>
    </div>
  )
}
