import { create } from 'zustand'

export const VIEW_NAMES = ['watch', 'compare', 'sweep', 'models', 'lessons'] as const
export type ViewName = (typeof VIEW_NAMES)[number]

interface Views {
  view: ViewName
  /** Each view's settings as plain JSON. They travel in the link, so a view checks them before use. */
  settings: Partial<Record<ViewName, unknown>>
}

export const useViews = create<Views>(() => ({ view: 'watch', settings: {} }))

export function showView(view: ViewName): void {
  useViews.setState({ view })
}

export function setViewSettings(view: ViewName, value: unknown): void {
  useViews.setState(({ settings }) => ({ settings: { ...settings, [view]: value } }))
}
