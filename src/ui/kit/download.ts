import { notify } from '../store/notices.ts'
import { isSandboxed } from '../store/surroundings.ts'

const REVOKE_AFTER_MS = 60_000

/** A title as a file's name, without its ending. */
export function fileStem(title = ''): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['scenario']
  return words.join('-').slice(0, 80)
}

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_AFTER_MS)
  // A sandbox drops a download in silence, and the page cannot tell whether it has.
  if (isSandboxed() || top !== self)
    notify(
      'info',
      'If no file was saved, the page around this one forbids downloads. Copy the link from Share, and open it in a new tab.',
    )
}
