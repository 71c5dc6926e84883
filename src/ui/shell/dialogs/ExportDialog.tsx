import { lazy, type ReactElement, type ReactNode, Suspense, useEffect, useMemo, useState } from 'react'
import { ns2Script } from '../../../export/ns2/script.ts'
import { pcapWarnings } from '../../../export/pcap/capture.ts'
import { hasAnswers, withoutAnswers } from '../../../lessons/authored.ts'
import { lessonContents, lessonOnShow } from '../../../lessons/links.ts'
import { runnablePart } from '../../../scenario/completeness.ts'
import { ScenarioError } from '../../../scenario/error.ts'
import type { Scenario } from '../../../scenario/types.ts'
import type { RunFormat } from '../../../worker/study-service.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { FormatButtons, useSavablesOnScreen } from '../../kit/controls/SaveButton.tsx'
import { download, fileStem } from '../../kit/download.ts'
import { contentsOf, currentContents, useDocument } from '../../store/document.ts'
import { setPlaying } from '../../store/playback.ts'
import { useSweep } from '../../store/sweep.ts'
import { type Ask, useStudy } from '../../store/useStudy.ts'
import { downloadSweep } from '../../views/sweep/download.ts'
import { saveFile } from '../files.ts'
import { printHandout } from '../print/load.ts'
import './dialogs.css'
import { SavePageButton } from './SavePageButton.tsx'

/** The present view, or the whole of the user's own lesson while that is written or played. */
function OneFileOffer(): ReactElement {
  const [lesson] = useState(() => lessonOnShow(contentsOf(useDocument.getState())))
  const hasSecrets = lesson !== undefined && hasAnswers(lesson)
  return (
    <div className="row offer" role="group" aria-label="Page as one file">
      <span className="grow">
        Page as one file
        <br />
        <span className="muted small">{`Opens ${lesson ? 'this lesson at its start' : 'on this view'}, with no server or network`}</span>
      </span>
      {hasSecrets && (
        <SavePageButton contents={() => lessonContents(withoutAnswers(lesson))} suffix="-without-answers">
          Without answers
        </SavePageButton>
      )}
      <SavePageButton contents={lesson ? () => lessonContents(lesson) : currentContents}>
        {hasSecrets ? 'With answers' : 'HTML'}
      </SavePageButton>
    </div>
  )
}

const AnimationForm = lazy(() => import('../../views/animation/AnimationForm.tsx'))

const RUN_FORMATS: Record<RunFormat, [what: string, kind: string, ending: string]> = {
  packets: ['Every packet sent, received or dropped', 'CSV', '-packets.csv'],
  series: ['Windows, rates and buffers over time', 'CSV', '-series.csv'],
  pcap: ['A capture at the sender, for Wireshark', 'pcap', '.pcap'],
}

function Offer({ what, children }: { what: string; children: ReactNode }): ReactElement {
  return (
    <div className="row offer" role="group" aria-label={what}>
      <span className="grow">{what}</span>
      {children}
    </div>
  )
}

function RunOffer({ scenario, format }: { scenario: Scenario; format: RunFormat }): ReactElement {
  const [what, kind, ending] = RUN_FORMATS[format]
  const [ask, setAsk] = useState<Ask<Blob>>()
  const { result, error, isBusy } = useStudy(ask)
  const name = fileStem(scenario.title) + ending
  useEffect(() => void (result && !isBusy && download(name, result)), [result, isBusy, name])
  const start: Ask<Blob> = (api) => api.exportRun(scenario, format)
  return (
    <>
      <Offer what={what}>
        {isBusy && <progress aria-label="Writing the file" />}
        <Button onClick={() => setAsk(() => (isBusy ? undefined : start))}>{isBusy ? 'Cancel' : kind}</Button>
      </Offer>
      {error && (
        <p className="trouble" role="alert">
          {error}
        </p>
      )}
    </>
  )
}

function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  return warnings.map((warning) => (
    <p key={warning} className="muted small">
      {warning}
    </p>
  ))
}

function Ns2Offer({ scenario }: { scenario: Scenario }): ReactElement {
  const { script, warnings } = useMemo(() => {
    try {
      return ns2Script(scenario)
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error
      return { script: undefined, warnings: error.message.split('\n') }
    }
  }, [scenario])
  return (
    <>
      <Offer what="A script for ns-2.35 that prints its goodput">
        <Button
          disabled={!script}
          onClick={() => download(`${fileStem(scenario.title)}.tcl`, new Blob([script ?? '']))}
        >
          Tcl
        </Button>
      </Offer>
      <Warnings warnings={warnings} />
    </>
  )
}

export default function ExportDialog(): ReactElement {
  const draft = useDocument((state) => state.scenario)
  const scenario = useMemo(() => runnablePart(draft), [draft])
  const savables = useSavablesOnScreen()
  // So that every picture shows the same moment.
  useEffect(() => setPlaying(false), [])
  const hasSweep = useSweep(({ done }) => done > 0)
  const [isAnimating, setAnimating] = useState(false)
  if (isAnimating)
    return (
      <Dialog title="Animation for slides" wide>
        <Suspense fallback={<p className="muted">Loading…</p>}>
          <AnimationForm />
        </Suspense>
      </Dialog>
    )
  return (
    <Dialog title="Export">
      <OneFileOffer />
      <h3>Pictures</h3>
      <Offer what="Animation for slides">
        <Button onClick={() => setAnimating(true)}>GIF or MP4…</Button>
      </Offer>
      <Offer what="This view as a handout of one page">
        <Button onClick={printHandout}>Print…</Button>
      </Offer>
      {savables.map((savable, index) => (
        <Offer key={index} what={savable.name}>
          <FormatButtons savable={savable} />
        </Offer>
      ))}
      <h3>Data</h3>
      <Offer what="The scenario">
        <Button onClick={saveFile}>JSON</Button>
      </Offer>
      {hasSweep && (
        <Offer what="The latest sweep">
          <Button onClick={downloadSweep}>CSV</Button>
        </Offer>
      )}
      {(Object.keys(RUN_FORMATS) as RunFormat[]).map((format) => (
        <RunOffer key={format} {...{ scenario, format }} />
      ))}
      <Warnings warnings={pcapWarnings(scenario)} />
      <Ns2Offer scenario={scenario} />
    </Dialog>
  )
}
