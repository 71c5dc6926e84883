import { lazy, type ReactElement, type ReactNode, Suspense, useEffect, useRef } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { EnlargeButton } from '../../kit/controls/Enlarge.tsx'
import { Guarded } from '../../kit/controls/Guarded.tsx'
import { OnDemand } from '../../kit/controls/OnDemand.tsx'
import { useDocument } from '../../store/document.ts'
import { followTsn, useFocus } from '../../store/focus.ts'
import { isOneColumn, type PanelName, PANELS, useLayout } from '../../store/layout.ts'
import { runsAlike, useRun } from '../../store/run.ts'
import { BufferPanel } from '../../panels/buffer/BufferPanel.tsx'
import type { ChartName } from '../../panels/charts/catalogue.ts'
import { NetworkPanel } from '../../panels/editor/NetworkPanel.tsx'
import { ChartsPanel, Controls, Feed, Headline, PanelMenu } from '../../panels/later.tsx'
import { RunProgress } from '../../panels/RunProgress.tsx'
import { RunBadge } from '../../panels/side/RunBadge.tsx'
import { TimelinePanel } from '../../panels/timeline/TimelinePanel.tsx'
import { useFollowed, useWatched } from '../../store/followed.ts'
import './watch.css'

const LadderPanel = lazy(() => import('../../panels/ladder/LadderPanel.tsx'))
const Inspector = lazy(() => import('../../panels/inspector/Inspector.tsx'))

function Panel({ name, children }: { name: PanelName; children: ReactNode }): ReactElement {
  const isPointedAt = useLayout(({ pointedAt }) => pointedAt === name)
  const ref = useRef<HTMLElement>(null)
  // Each step opens its scenario anew, and the panels take their places once its run is there.
  const { workId, opened } = useDocument(useShallow(({ workId, opened }) => ({ workId, opened })))
  const isDue = useRun(
    ({ run }) => isPointedAt && run !== null && opened !== null && runsAlike(run.scenario, opened),
  )
  useEffect(() => {
    if (isDue) ref.current?.scrollIntoView({ block: isOneColumn() ? 'start' : 'nearest' })
  }, [isDue, workId])
  return (
    <section
      ref={ref}
      className={`panel ${name}-panel ${name === 'charts' ? '' : 'card enlargeable'}`}
      aria-label={PANELS[name]}
      data-stays={name === 'timeline' || undefined}
      data-pointed={isPointedAt || undefined}
    >
      <Guarded name={PANELS[name]}>
        <Suspense>{children}</Suspense>
      </Guarded>
      {name !== 'charts' && <EnlargeButton name={PANELS[name]} />}
    </section>
  )
}

/** The panel that moves under a lesson's card in the lecture hall, to leave its room to the one pointed at. */
function asideFor(pointedAt: PanelName | null): 'network' | 'charts' {
  return pointedAt === 'charts' ? 'network' : 'charts'
}

interface Props {
  /** A lesson's card, above the side panels. */
  guide?: ReactNode
  /** In place of the user's own choice. */
  panels?: PanelName[]
  charts?: ChartName[]
}

export function WatchView({ guide, panels, charts }: Props): ReactElement {
  const followed = useFollowed()
  const watched = useWatched()
  const chosen = useLayout((layout) => layout.panels[layout.mode])
  const isPage = useLayout(({ mode }) => mode === 'page')
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const isInspecting = useFocus(({ selection, tsn }) => selection !== null || tsn !== null)
  const shows = (name: PanelName): boolean => (panels ?? chosen).includes(name)
  const hasControls = shows('controls') || isInspecting
  const hasFeed = watched && shows('explain')
  const awaitsFirstRun = useRun(({ run, held }) => !run && !held)
  const aside = useLayout(({ mode, pointedAt }) =>
    mode === 'present' && guide && !hasControls && !hasFeed ? asideFor(pointedAt) : null,
  )
  const networkPanel = shows('network') && (
    <Panel name="network">
      <NetworkPanel />
    </Panel>
  )
  const chartsPanel = watched && shows('charts') && (
    <Panel name="charts">
      <ChartsPanel {...watched} charts={charts} />
    </Panel>
  )
  return (
    <div className={hidesFuture ? 'watch hides-future' : 'watch'} aria-busy={awaitsFirstRun}>
      {(!!guide || hasControls || hasFeed) && (
        <div className="watch-side">
          {guide}
          {aside && { network: networkPanel, charts: chartsPanel }[aside]}
          {hasControls && (
            <Panel name="controls">
              {watched && !hidesFuture && <Headline {...watched} />}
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
          {aside !== 'network' && networkPanel}
          {followed && shows('ladder') && (
            <Panel name="ladder">
              <LadderPanel {...followed} />
            </Panel>
          )}
        </div>
        {followed && shows('buffer') && (
          <Panel name="buffer">
            <BufferPanel {...followed} />
          </Panel>
        )}
        {aside !== 'charts' && chartsPanel}
        {shows('timeline') && (
          <Panel name="timeline">
            <TimelinePanel followed={followed} menu={isPage && <PanelMenu />} />
          </Panel>
        )}
      </div>
    </div>
  )
}
