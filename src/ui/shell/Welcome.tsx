import { X } from 'lucide-react'
import { type ReactElement, type ReactNode, useState } from 'react'
import { FIRST_VISIT } from '../../scenario/presets/first-visit.ts'
import { Button, IconButton } from '../kit/controls/Button.tsx'
import { Term } from '../kit/controls/Term.tsx'
import { useIsDrawing } from '../panels/editor/tools.ts'
import { useAppearance } from '../store/appearance.ts'
import { useDocument } from '../store/document.ts'
import { useFocus } from '../store/focus.ts'
import { showDialog } from '../store/layout.ts'
import { readPreference, storePreference } from '../store/storage.ts'
import { setViewSettings, showView } from '../store/views.ts'
import { CureButton, type State, stateOf, useCureGain } from './CureButton.tsx'
import { PresetLine, useOpenedPreset } from './PresetLine.tsx'

const FIRST_LESSON = 'sctp'

function startFirstLesson(): void {
  setViewSettings('lessons', { id: FIRST_LESSON, step: 0 })
  showView('lessons')
}

function Greeting({ onDismiss }: { onDismiss: () => void }): ReactElement {
  const state = stateOf(useDocument(({ scenario }) => scenario))
  const gain = useCureGain()
  const isCovered = useFocus(({ enlarged }) => enlarged !== null)
  const sentences: Record<State, ReactNode> = {
    ill: (
      <span>
        CMT Lab simulates one transfer sent over several network paths at once: here, plain{' '}
        <Term name="CMT" /> lets a slow path stall a fast one.
      </span>
    ),
    cured: (
      <>
        <span>SMT-AMFR sends copies to overtake late packets, and timeouts rein in the slow path</span>
        {gain && (
          <span>
            : <strong>{`goodput goes ${gain}`}</strong>
          </span>
        )}
        <span>.</span>
      </>
    ),
  }
  return (
    <section className="welcome card row" aria-label="Welcome" hidden={isCovered}>
      <p aria-live="polite">
        {state ? sentences[state] : 'CMT Lab simulates one transfer sent over several network paths at once.'}
      </p>
      <CureButton />
      <Button onClick={() => showDialog('gallery')}>Gallery</Button>
      <Button onClick={startFirstLesson}>Start lesson 1</Button>
      <IconButton className="quiet" label="Dismiss the welcome" icon={X} onClick={onDismiss} />
    </section>
  )
}

/**
 * The line above Watch. The greeting goes with the opening scenario, through edits and reloads, until it is
 * dismissed. A preset from the gallery has its own line.
 */
export function Welcome(): ReactElement | null {
  const [isDismissed, setDismissed] = useState(() => readPreference('welcome') === 'dismissed')
  const isWatching = useDocument(({ view }) => view === 'watch')
  const isOpening = useDocument(({ scenario }) => scenario.title === FIRST_VISIT.scenario.title)
  const { preset } = useOpenedPreset()
  const isPreset = useDocument(({ workId }) => workId === preset?.workId)
  const isDrawing = useIsDrawing()
  const isCovered = useFocus(({ enlarged }) => enlarged !== null)
  const locked = useAppearance((appearance) => appearance.locked)
  const dismiss = (): void => {
    storePreference('welcome', 'dismissed')
    setDismissed(true)
  }
  if (!isWatching || isDrawing || locked) return null
  if (preset && isPreset) return isCovered ? null : <PresetLine {...preset} />
  return isOpening && !isDismissed ? <Greeting onDismiss={dismiss} /> : null
}
