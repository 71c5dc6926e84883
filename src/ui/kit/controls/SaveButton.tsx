import { Download } from 'lucide-react'
import { type ReactElement, useEffect, useRef, useState } from 'react'
import { create } from 'zustand'
import { notify } from '../../store/notices.ts'
import { setPlaying } from '../../store/playback.ts'
import { isLoadFailure, offerReload } from '../../store/reload.ts'
import type { Savable, StillFormat } from '../saving/still.ts'
import { Button, IconButton } from './Button.tsx'
import './SaveButton.css'

const FORMATS: StillFormat[] = ['SVG', 'PNG']

const useSavables = create<Savable[]>(() => [])

/** Those that are not hidden, in the order of the page. */
export function useSavablesOnScreen(): Savable[] {
  return useSavables()
    .filter(({ element }) => element.clientWidth > 0)
    .sort((a, b) =>
      a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
    )
}

function save(savable: Savable, format: StillFormat): void {
  import('../saving/still.ts')
    .then(({ saveStill }) => saveStill(savable, format))
    .catch((error) =>
      isLoadFailure(error)
        ? offerReload('Saving a picture')
        : notify('error', `${savable.name} was not saved. ${error}`),
    )
}

export function FormatButtons({ savable }: { savable: Savable }): ReactElement[] {
  return FORMATS.map((format) => (
    <Button key={format} onClick={() => save(savable, format)}>
      {format}
    </Button>
  ))
}

/** Saves the nearest `savable` or `enlargeable` box around it, and lists that box under Export. */
export function SaveButton({ name, ownStill }: Omit<Savable, 'element'>): ReactElement {
  const ref = useRef<HTMLSpanElement>(null)
  const [asked, setAsked] = useState<Element | null>(null)
  const box = (): Element | null => ref.current?.closest('.savable, .enlargeable') ?? null
  useEffect(() => {
    const element = box()
    if (!element) return
    const own = { name, element, ownStill }
    useSavables.setState((all) => [...all, own], true)
    return () => useSavables.setState((all) => all.filter((each) => each !== own), true)
  }, [name, ownStill])
  // The picture stops, so that the user sees which moment is saved.
  const toggle = (): void => {
    setPlaying(false)
    setAsked(asked ? null : box())
  }
  return (
    <span ref={ref} className="save-panel screen-only" onPointerLeave={() => setAsked(null)}>
      <IconButton
        label={`Save ${name} as a picture`}
        icon={Download}
        aria-expanded={asked !== null}
        onClick={toggle}
      />
      {asked && <FormatButtons savable={{ name, element: asked, ownStill }} />}
    </span>
  )
}
