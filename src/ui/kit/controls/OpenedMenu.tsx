import { Check } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import type { ReactElement } from 'react'
import type { MenuEntry, MenuProps } from './Menu.tsx'
import './overlays.css'

export function Entry(entry: MenuEntry): ReactElement {
  if ('heading' in entry)
    return <DropdownMenu.Label className="menu-heading">{entry.heading}</DropdownMenu.Label>
  const { label, checked, onSelect } = entry
  if (checked === undefined) return <DropdownMenu.Item onSelect={onSelect}>{label}</DropdownMenu.Item>
  return (
    <DropdownMenu.CheckboxItem
      checked={checked}
      onCheckedChange={onSelect}
      onSelect={(event) => event.preventDefault()}
    >
      <Check aria-hidden visibility={checked ? 'visible' : 'hidden'} />
      <span>{label}</span>
    </DropdownMenu.CheckboxItem>
  )
}

export default function OpenedMenu({
  trigger,
  columns,
}: Pick<MenuProps, 'columns'> & { trigger: ReactElement }): ReactElement {
  return (
    // A modal menu would inject a style element, which the content security policy forbids.
    <DropdownMenu.Root modal={false} defaultOpen>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Content className="menu" sideOffset={4} collisionPadding={8}>
        {columns.map((entries, column) => (
          <div key={column}>
            {entries.map((entry, index) => (
              <Entry key={index} {...entry} />
            ))}
          </div>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  )
}
