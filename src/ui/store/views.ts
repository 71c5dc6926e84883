import { useMemo } from 'react'
import type * as z from 'zod/mini'
import { create } from 'zustand'

export const VIEW_NAMES = ['watch', 'compare', 'sweep', 'models', 'lessons'] as const
export type ViewName = (typeof VIEW_NAMES)[number]

export const VIEW_LABELS: Record<ViewName, string> = {
  watch: 'Watch',
  compare: 'Compare',
  sweep: 'Sweep',
  models: 'Models',
  lessons: 'Lessons',
}

/** A lesson that the user is writing is kept apart from their place in one. */
export type SettingsName = ViewName | 'authored'

interface Views {
  view: ViewName
  /** Each view's settings as plain JSON. They travel in the link, so a view checks them before use. */
  settings: Partial<Record<SettingsName, unknown>>
}

export const useViews = create<Views>(() => ({ view: 'watch', settings: {} }))

export function showView(view: ViewName): void {
  useViews.setState({ view })
}

/** A view's settings, and a function that changes some. The schema must take `{}`, which stands in for nonsense. */
export function useViewSettings<Settings extends object>(
  view: SettingsName,
  schema: z.ZodMiniType<Settings>,
): [Settings, (changes: Partial<Settings>) => void] {
  const raw = useViews(({ settings }) => settings[view])
  return useMemo(() => {
    const read = (value: unknown): Settings => schema.safeParse(value).data ?? schema.parse({})
    const change = (changes: Partial<Settings>): void =>
      setViewSettings(view, { ...read(useViews.getState().settings[view]), ...changes })
    return [read(raw), change]
  }, [view, schema, raw])
}

export function setViewSettings(view: SettingsName, value: unknown): void {
  useViews.setState(({ settings }) => ({ settings: { ...settings, [view]: value } }))
}
