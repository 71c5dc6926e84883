import type { ComponentProps, ReactElement } from 'react'
import type { LucideIcon } from 'lucide-react'

export function Button({ className = '', ...rest }: ComponentProps<'button'>): ReactElement {
  return <button type="button" className={`button ${className}`} {...rest} />
}

interface Props extends ComponentProps<'button'> {
  label: string
  icon: LucideIcon
}

export function IconButton({ label, icon: Icon, className = '', ...rest }: Props): ReactElement {
  return (
    <button type="button" className={`button icon ${className}`} aria-label={label} title={label} {...rest}>
      <Icon aria-hidden />
    </button>
  )
}
