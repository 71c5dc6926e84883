import { notify } from '../../store/notices.ts'
import { isSandboxed } from '../../store/surroundings.ts'
import './page.css'

/** The first picture does not need it, yet printing cannot wait for it. */
const LOAD_AFTER_MS = 1500

async function load(): Promise<void> {
  const { printAsHandout } = await import('./handout.tsx')
  printAsHandout()
}

/** Gives what calls it off. If it fails to load, the browser prints the page as it stands. */
export function loadHandoutSoon(): () => void {
  const timer = setTimeout(() => load().catch(() => undefined), LOAD_AFTER_MS)
  return () => clearTimeout(timer)
}

export async function printHandout(): Promise<void> {
  await load()
  print()
  // A sandbox refuses in silence.
  if (isSandboxed())
    notify(
      'info',
      'If nothing happened, the page around this one forbids printing. Open CMT Lab in a tab of its own.',
    )
}
