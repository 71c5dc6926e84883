import { useAppearance } from '../store/appearance.ts'
import { type Mode, PANEL_NAMES, type PanelName, useLayout } from '../store/layout.ts'
import { notify } from '../store/notices.ts'
import { chooseSpeed, SPEEDS } from '../store/playback.ts'
import { readPreference } from '../store/storage.ts'
import { setPresenting } from './present.ts'
import type { OpeningFlags } from '../store/opening.ts'

/** Acts on the flags in the address's query, which docs/sharing.md lists. */
export function applyFlags(query: string): OpeningFlags {
  const flags = new URLSearchParams(query)
  const isOn = (name: string): boolean => flags.has(name) && !['0', 'false'].includes(flags.get(name) ?? '')
  const mode: Mode = isOn('embed') ? 'embed' : isOn('present') ? 'present' : 'page'
  if (mode === 'present') setPresenting(true)
  useLayout.setState({ mode, pinned: flags.get('pin') || null })
  useAppearance.setState({ locked: isOn('locked') })

  const theme = flags.get('theme') ?? readPreference('theme')
  if (theme === 'light' || theme === 'dark') useAppearance.setState({ theme })

  const names = flags.get('panels')?.toLowerCase().split(',').filter(Boolean) ?? []
  const chosen = names.filter((name): name is PanelName => PANEL_NAMES.includes(name as PanelName))
  if (chosen.length > 0) useLayout.setState(({ panels }) => ({ panels: { ...panels, [mode]: chosen } }))
  if (chosen.length < names.length)
    notify('error', `The address names a panel that does not exist. Choose from: ${PANEL_NAMES.join(', ')}.`)

  const speed = Number(flags.get('speed'))
  if (speed > 0) chooseSpeed(SPEEDS.findLast((step) => step <= speed) ?? SPEEDS[0])
  return { autoplay: isOn('autoplay'), isEmbedded: mode === 'embed' }
}
