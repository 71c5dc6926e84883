import type { DragEvent } from 'react'
import { useAppearance } from '../store/appearance.ts'
import { openFile } from './files.ts'

/** Takes a file that is dropped anywhere. While it is dragged, the link that would get it as a trace lights up. */
export function acceptFile(event: DragEvent): void {
  if (!event.dataTransfer.types.includes('Files')) return
  event.preventDefault()
  if (useAppearance.getState().locked) return
  const linkId = (event.target as Element).closest<SVGElement>('[data-kind=link]')?.dataset.id
  for (const link of document.querySelectorAll<SVGElement>('[data-kind=link]'))
    link.toggleAttribute('data-awaits-drop', event.type === 'dragover' && link.dataset.id === linkId)
  const [file] = event.dataTransfer.files
  if (event.type === 'drop' && file) void openFile(file, linkId)
}
