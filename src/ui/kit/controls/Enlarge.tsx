import { Maximize2, Minimize2 } from 'lucide-react'
import { type ReactElement, useId, useLayoutEffect, useRef } from 'react'
import { useFocus } from '../../store/focus.ts'
import { SaveButton } from './SaveButton.tsx'
import { IconButton } from './Button.tsx'
import './Enlarge.css'

/** Marks a box, and the way up to the view from it and from all that stays beside it. Gives what undoes this. */
function clearViewFor(box: Element): () => void {
  const view = box.closest('main')
  const holders = new Set<Element>()
  for (const kept of [box, ...(view?.querySelectorAll('[data-stays]') ?? [])]) {
    for (let holder = kept.parentElement; holder; holder = holder === view ? null : holder.parentElement)
      holders.add(holder)
  }
  const mark = (isOn: boolean): void => {
    box.toggleAttribute('data-enlarged', isOn)
    for (const holder of holders) holder.toggleAttribute('data-holds-enlarged', isOn)
  }
  mark(true)
  return () => mark(false)
}

/**
 * A button that lets the nearest `enlargeable` box around it fill the view. The box stays where it is in the page,
 * so it keeps its state and the focus. All else is hidden, but for what has `data-stays`.
 */
export function useEnlargeButton(name: string): [button: ReactElement, isEnlarged: boolean] {
  const id = useId()
  const isEnlarged = useFocus(({ enlarged }) => enlarged === id)
  const ref = useRef<HTMLButtonElement>(null)
  useLayoutEffect(() => {
    const box = ref.current?.closest('.enlargeable')
    if (!isEnlarged || !box) return
    const restore = clearViewFor(box)
    return () => {
      restore()
      if (useFocus.getState().enlarged === id) useFocus.setState({ enlarged: null })
      requestAnimationFrame(() => box.scrollIntoView({ block: 'nearest' }))
    }
  }, [id, isEnlarged])
  const button = (
    <IconButton
      ref={ref}
      className="enlarge"
      label={isEnlarged ? `Shrink ${name} (Escape)` : `Enlarge ${name}`}
      icon={isEnlarged ? Minimize2 : Maximize2}
      onClick={() => useFocus.setState({ enlarged: isEnlarged ? null : id })}
    />
  )
  return [button, isEnlarged]
}

/** The buttons on a panel's corner, which enlarge and save it. */
export function EnlargeButton({ name }: { name: string }): ReactElement {
  const [button] = useEnlargeButton(name)
  return (
    <>
      <SaveButton name={name} />
      {button}
    </>
  )
}
