import { type ComponentProps, type ReactElement, useMemo } from 'react'
import type { LucideIcon } from 'lucide-react'

export function Button({ className = '', ...rest }: ComponentProps<'button'>): ReactElement {
  return <button type="button" className={`button ${className}`} {...rest} />
}

interface Props extends ComponentProps<'button'> {
  label: string
  icon: LucideIcon
}

export function IconButton({ label, icon: Icon, className = '', ...rest }: Props): ReactElement {
  // An icon builds all its shapes anew in each render, and some buttons render at each move of the playhead.
  const icon = useMemo(() => <Icon aria-hidden />, [Icon])
  return (
    <button type="button" className={`button icon ${className}`} aria-label={label} title={label} {...rest}>
      {icon}
    </button>
  )
}
