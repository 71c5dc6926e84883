import { autosave } from './autosave.ts'
import { notify } from './notices.ts'

/** The words of Chromium and Firefox, of Safari, of Vite for a style sheet, and of the page's workers. */
const LOAD_FAILURE = /dynamically imported module|module script|preload CSS|script could not be loaded/i

export const WHY_NOT_LOADED =
  'CMT Lab may have been updated, or the network may be down. A reload keeps your work.'

/** Whether a part of the page's own code did not arrive. Browsers remember that, so only a reload helps. */
export function isLoadFailure(error: unknown): boolean {
  return LOAD_FAILURE.test(String(error))
}

/** Without its server, a reload would swap a page that mostly works for the browser's error. */
export async function reloadIfServed(): Promise<void> {
  const response = await fetch(location.pathname, { cache: 'reload' }).catch(() => undefined)
  if (!response?.ok) return notify('error', 'The server does not answer, so the page was not reloaded.')
  autosave.saveNow()
  location.reload()
}

export function offerReload(name: string): void {
  notify('error', `${name} could not be loaded. ${WHY_NOT_LOADED}`, {
    label: 'Reload the page',
    run: () => void reloadIfServed(),
  })
}
