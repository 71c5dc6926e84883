import { min, range } from 'd3'
import { ChevronDown, ChevronUp, Play } from 'lucide-react'
import { type ReactElement, useState } from 'react'
import { rateMbps } from '../../../run/series.ts'
import { isTransfer, routesOf } from '../../../scenario/flow-kinds.ts'
import { pathNames } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { formatMbps, formatPercent } from '../../../text/numbers.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { NumberInput } from '../../kit/controls/NumberField.tsx'
import { setDrawing } from '../../panels/editor/tools.ts'
import { RunProgress } from '../../panels/RunProgress.tsx'
import { WhatWouldHelp } from '../../panels/side/WhatWouldHelp.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { edit, useDocument } from '../../store/document.ts'
import { flowOf, type Followed, useFollowed } from '../../store/followed.ts'
import { isOneColumn } from '../../store/layout.ts'
import { seek, setPlaying, usePlayback } from '../../store/playback.ts'
import { useRun } from '../../store/run.ts'
import { RateCurve, Swatches } from './Figures.tsx'
import type { FlowLook } from './looks.ts'
import { selectItems } from './store.ts'

const CURVE_STEPS = 60
const LEAST_UNFOLDED_HEIGHT_PX = 500
/** The handshake and the slow start are over by then. */
const UNDER_WAY_SECONDS = 3

/** How long the user watches before the first event comes, in real time. */
const LEAD_SECONDS = 3

/** A run that has not been watched yet starts shortly before its first event, or else where its flows are under way. */
function watch(): void {
  const { durationSeconds, events } = useDocument.getState().scenario
  const { seconds, speed } = usePlayback.getState()
  const eventSeconds = min(events, ({ atSeconds }) => atSeconds) ?? Infinity
  if (seconds === 0 || seconds >= durationSeconds)
    seek(
      eventSeconds < durationSeconds
        ? eventSeconds - LEAD_SECONDS * speed
        : Math.min(UNDER_WAY_SECONDS, durationSeconds / 4),
    )
  setDrawing(false)
  setPlaying(!useAppearance.getState().reducedMotion)
}

/** The end of its time axis is the field for the run's duration. */
function GoodputCurve({ run, flowIndex }: Followed): ReactElement {
  const { durationSeconds } = run.scenario
  const chosenSeconds = useDocument(({ scenario }) => scenario.durationSeconds)
  const stepSeconds = durationSeconds / CURVE_STEPS
  const { deliveredBytes } = run.overview.flows[flowIndex]!
  const rates = range(CURVE_STEPS).map((step) =>
    rateMbps(deliveredBytes, step * stepSeconds, (step + 1) * stepSeconds),
  )
  return (
    <div className="goodput-curve muted small">
      <RateCurve rates={rates} />
      <span>0 s</span>
      <span>Goodput over time</span>
      <NumberInput
        aria-label="Duration"
        parameter={PARAMETERS.run.durationSeconds}
        value={chosenSeconds}
        onChange={(seconds) => edit((now) => ({ ...now, durationSeconds: seconds }))}
      />
    </div>
  )
}

function PathShares({ followed, colours }: { followed: Followed; colours: string[] }): ReactElement | null {
  const result = followed.run.summary.flows[followed.flowIndex]
  if (!isTransfer(result) || result.paths.length < 2) return null
  return (
    <>
      {pathNames(followed.run.scenario, flowOf(followed)).map((name, index) => (
        <p key={index} className="row path-rate muted">
          <Swatches colours={[colours[index]]} />
          <span className="grow ellipsis">{name}</span>
          <span>{`carries ${formatPercent(result.paths[index].throughputMbps / (result.throughputMbps || 1))}`}</span>
        </p>
      ))}
    </>
  )
}

/** What the drawing gives, in its corner. It is run again after each change. */
export function Result({ flows }: { flows: FlowLook[] }): ReactElement | null {
  const results = useRun(({ run }) => run?.summary.flows)
  const followed = useFollowed()
  const scenario = useDocument((state) => state.scenario)
  const [isUnfolded, setUnfolded] = useState(() => !isOneColumn() && innerHeight >= LEAST_UNFOLDED_HEIGHT_PX)
  if (flows.length === 0) return null
  const followedId = followed && flowOf(followed).id
  const listed = isUnfolded ? flows : [flows.find(({ flow }) => flow.id === followedId) ?? flows[0]]
  return (
    <section className="draw-result floating stack" aria-label="Result">
      <div className="stack scrolls">
        {isUnfolded && <h2>Goodput of each flow</h2>}
        <RunProgress />
        {listed.map(({ flow, name, ends, colours }) => {
          const { id } = flow
          const mbps = results?.find((result) => result.id === id)?.goodputMbps
          return (
            <div key={id}>
              <p className="row">
                <Swatches colours={colours} />
                <button
                  type="button"
                  className="link-button grow ellipsis"
                  title={`A flow ${ends}`}
                  onClick={() => selectItems([{ kind: 'flow', id }])}
                >
                  {name}
                </button>
                <strong>
                  {routesOf(scenario, flow).length === 0
                    ? 'no route'
                    : mbps === undefined
                      ? '…'
                      : formatMbps(mbps)}
                </strong>
              </p>
              {isUnfolded && followed && id === followedId && <PathShares {...{ followed, colours }} />}
            </div>
          )
        })}
        {isUnfolded && followed && <GoodputCurve {...followed} />}
        {isUnfolded && followed && <WhatWouldHelp {...followed} most={1} />}
      </div>
      <div className="row">
        <Button className="primary grow" onClick={watch}>
          <Play aria-hidden />
          <span>Watch it run</span>
        </Button>
        <IconButton
          label={isUnfolded ? 'Show less of the result' : 'Show more of the result'}
          icon={isUnfolded ? ChevronDown : ChevronUp}
          onClick={() => setUnfolded(!isUnfolded)}
        />
      </div>
    </section>
  )
}
