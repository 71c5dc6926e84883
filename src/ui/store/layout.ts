import { create } from 'zustand'

export const PANELS = {
  network: 'Network',
  ladder: 'Sequence diagram',
  buffer: 'Receive buffer',
  charts: 'Charts',
  timeline: 'Timeline',
  controls: 'Controls',
  explain: 'Explanations',
} as const
export type PanelName = keyof typeof PANELS
export const PANEL_NAMES = Object.keys(PANELS) as PanelName[]

export type Mode = 'page' | 'present' | 'embed'
export type DialogName =
  | 'share'
  | 'export'
  | 'help'
  | 'table'
  | 'json'
  | 'library'
  | 'link'
  | 'results'
  | 'trace'
  | 'gallery'
  | 'notes'
  | 'about'
  | 'lesson'
  | 'handIn'

interface Layout {
  mode: Mode
  /** Each mode remembers its own choice. */
  panels: Record<Mode, PanelName[]>
  /** The panel that a lesson points at. */
  pointedAt: PanelName | null
  /** A lesson hides what would give its answer away. */
  hidesFuture: boolean
  /** What PageUp and PageDown do while a lesson has taken them. */
  clicker: ((direction: 1 | -1) => void) | null
  /** The dotted path of the setting that Present shows as a large slider. */
  pinned: string | null
  dialog: DialogName | null
}

export const useLayout = create<Layout>(() => ({
  mode: 'page',
  panels: {
    page: ['network', 'buffer', 'charts', 'timeline', 'controls', 'explain'],
    present: ['network', 'buffer', 'charts', 'timeline'],
    embed: ['network', 'buffer', 'charts', 'timeline'],
  },
  pointedAt: null,
  hidesFuture: false,
  clicker: null,
  pinned: null,
  dialog: null,
}))

/** Whether the panels stand one under another, as on a phone. The width is that in watch.css. */
export function isOneColumn(): boolean {
  return useLayout.getState().mode !== 'embed' && matchMedia('(width < 52rem)').matches
}

export function showPanel(name: PanelName, shown: boolean): void {
  useLayout.setState(({ mode, panels }) => {
    const others = panels[mode].filter((each) => each !== name)
    return { panels: { ...panels, [mode]: shown ? [...others, name] : others } }
  })
}

export function pinSetting(path: string | null): void {
  useLayout.setState({ pinned: path })
}

export function showDialog(dialog: DialogName | null): void {
  useLayout.setState({ dialog })
}

/** A lesson takes PageUp and PageDown for its steps, until it calls what this returns. */
export function takeClicker(clicker: Layout['clicker']): () => void {
  useLayout.setState({ clicker })
  return () => useLayout.setState({ clicker: null })
}
