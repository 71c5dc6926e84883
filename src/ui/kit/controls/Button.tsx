import type { ComponentProps, ReactElement } from 'react'

export function Button({ className = '', ...rest }: ComponentProps<'button'>): ReactElement {
  return <button type="button" className={`button ${className}`} {...rest} />
}
