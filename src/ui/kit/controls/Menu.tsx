import { ChevronDown } from 'lucide-react'
import { type ComponentProps, lazy, type ReactElement, useState } from 'react'
import { OnDemand } from './OnDemand.tsx'

/** An entry with `checked` is a switch, and leaves the menu open for the next choice. */
export type MenuEntry = { heading: string } | { label: string; checked?: boolean; onSelect: () => void }

export interface MenuProps {
  label: string
  /** For a screen reader, where the label alone would not say what the menu is. */
  name?: string
  columns: MenuEntry[][]
}

const OpenedMenu = lazy(() => import('./OpenedMenu.tsx'))

/** A plain button until it is first pressed, which keeps the menu's code out of the page's first load. */
export function Menu({ label, name, columns }: MenuProps): ReactElement {
  const [wasOpened, setOpened] = useState(false)
  const trigger = (more?: ComponentProps<'button'>): ReactElement => (
    <button type="button" className="button" aria-label={name} aria-haspopup="menu" {...more}>
      <span className="ellipsis">{label}</span>
      <ChevronDown aria-hidden />
    </button>
  )
  if (!wasOpened) return trigger({ onClick: () => setOpened(true) })
  return (
    <OnDemand name="The menu" meanwhile={trigger()} onClose={() => setOpened(false)}>
      <OpenedMenu trigger={trigger()} columns={columns} />
    </OnDemand>
  )
}
