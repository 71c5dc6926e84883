import type { DragEvent } from 'react'
import { parseDraft } from '../store/engine.ts'
import { MOST_FILE_BYTES } from '../../scenario/reading/decode.ts'
import { shorten } from '../../scenario/quote.ts'
import { formatScenario } from '../../scenario/text.ts'
import { download, fileStem } from '../kit/download.ts'
import { useAppearance } from '../store/appearance.ts'
import { openScenario, useDocument } from '../store/document.ts'
import { notify, reporting } from '../store/notices.ts'

/** By its start. A scenario with a slip in it must still count as one, to be told what is wrong. */
function mayBeTrace(bytes: Uint8Array): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 65_536)).replaceAll('\0', '')
  if (/\b(nodes|links|flows|scenario)["']?\s*:\s*[[{]/.test(start)) return false
  return !/^[^\w[]*\{/.test(start) || /[km]bps|bandwidth|throughput|bits_per_second|iperf/i.test(start)
}

/** Opens a scenario, a lesson or hand-ins. A trace is offered to the link on which it was dropped. */
async function openFile(file: File, linkId?: string): Promise<void> {
  const lead = `${shorten(file.name)} was not opened. `
  if (await (await import('../views/lessons/open-file.ts')).openForLessons(file)) return
  try {
    // Just past the limit is enough to refuse it.
    const bytes = new Uint8Array(await file.slice(0, MOST_FILE_BYTES + 1).arrayBuffer())
    if (mayBeTrace(bytes))
      return (await import('../panels/inspector/trace-files.ts')).offerTrace(file, linkId)
    reporting(() => openScenario(parseDraft(bytes)), lead)
  } catch (error) {
    if (!(error instanceof DOMException)) throw error
    notify('error', `${lead}It could not be read; it may be a folder.`)
  }
}

export function chooseFile(): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: '.json,.jsonc,.txt,.csv,.tsv,.log',
  })
  input.addEventListener('change', () => input.files?.[0] && void openFile(input.files[0]))
  input.click()
}

export function saveFile(): void {
  const { scenario } = useDocument.getState()
  download(
    `${fileStem(scenario.title)}.json`,
    new Blob([formatScenario(scenario)], { type: 'application/json' }),
  )
}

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
