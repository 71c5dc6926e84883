import { X } from 'lucide-react'
import type { ReactElement } from 'react'
import { create } from 'zustand'
import type { Scenario } from '../../scenario/types.ts'
import { Button, IconButton } from '../kit/controls/Button.tsx'
import { edit, useDocument } from '../store/document.ts'
import { showDialog } from '../store/layout.ts'
import { seek } from '../store/playback.ts'

export interface ThingToTry {
  /** It follows "Try: ". */
  label: string
  change: (scenario: Scenario) => Scenario
}

interface OpenedPreset {
  /** The work that began when it was opened. */
  workId: string
  shows: string
  toTry: ThingToTry
  startSeconds: number
}

/** The preset that the gallery opened last. */
export const useOpenedPreset = create<{ preset?: OpenedPreset }>(() => ({}))

/** What a preset shows, and a button for the thing to try. Once it has been changed, the button leads back. */
export function PresetLine({ shows, toTry, startSeconds }: OpenedPreset): ReactElement {
  const opened = useDocument((state) => state.opened)
  const isChanged = useDocument(({ scenario }) => scenario !== opened)
  const toggle = (): void => {
    if (edit((scenario) => (isChanged ? (opened ?? scenario) : toTry.change(scenario)))) seek(startSeconds)
  }
  return (
    <section className="welcome card row" aria-label="About this preset">
      <p className={isChanged ? 'muted' : undefined}>{isChanged ? `Before your change: ${shows}` : shows}</p>
      <Button className={isChanged ? '' : 'primary'} onClick={toggle}>
        {isChanged ? 'Back to the preset' : `Try: ${toTry.label}`}
      </Button>
      <Button onClick={() => showDialog('notes')}>Notes</Button>
      <Button onClick={() => showDialog('gallery')}>Gallery</Button>
      <IconButton
        className="quiet"
        label="Dismiss the line"
        icon={X}
        onClick={() => useOpenedPreset.setState({ preset: undefined })}
      />
    </section>
  )
}
