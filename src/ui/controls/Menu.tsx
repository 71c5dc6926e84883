import { Check, ChevronDown } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import type { ReactElement, ReactNode } from 'react'
import './overlays.css'

interface MenuProps {
  label: string
  /** For a screen reader, where the label alone would not say what the menu is. */
  name?: string
  className?: string
  children: ReactNode
}

export function Menu({ label, name, className = '', children }: MenuProps): ReactElement {
  return (
    // A modal menu would inject a style element, which the content security policy forbids.
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button" aria-label={name}>
        <span className="ellipsis">{label}</span>
        <ChevronDown aria-hidden />
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className={`menu ${className}`} sideOffset={4} collisionPadding={8}>
        {children}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  )
}

export const MenuItem = DropdownMenu.Item

export function MenuHeading({ children }: { children: ReactNode }): ReactElement {
  return <DropdownMenu.Label className="menu-heading">{children}</DropdownMenu.Label>
}

interface CheckProps {
  checked: boolean
  onChange: (checked: boolean) => void
  children: ReactNode
}

/** Leaves the menu open, for the next choice. */
export function MenuCheck({ checked, onChange, children }: CheckProps): ReactElement {
  return (
    <DropdownMenu.CheckboxItem
      checked={checked}
      onCheckedChange={onChange}
      onSelect={(event) => event.preventDefault()}
    >
      <Check aria-hidden visibility={checked ? 'visible' : 'hidden'} />
      {children}
    </DropdownMenu.CheckboxItem>
  )
}
