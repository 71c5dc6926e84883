import { useMemo } from 'react'
import type * as z from 'zod/mini'
import { type SettingsName, useDocument, type ViewName } from './document.ts'

export const VIEW_LABELS: Record<ViewName, string> = {
  watch: 'Watch',
  compare: 'Compare',
  sweep: 'Sweep',
  models: 'Models',
  claims: 'Published claims',
  lessons: 'Lessons',
}

export function showView(view: ViewName): void {
  useDocument.setState({ view })
}

/** A view's settings, and a function that changes some. The schema must take `{}`, which stands in for nonsense. */
export function useViewSettings<Settings extends object>(
  view: SettingsName,
  schema: z.ZodMiniType<Settings>,
): [Settings, (changes: Partial<Settings>) => void] {
  const raw = useDocument(({ settings }) => settings[view])
  return useMemo(() => {
    const read = (value: unknown): Settings => schema.safeParse(value).data ?? schema.parse({})
    const change = (changes: Partial<Settings>): void =>
      setViewSettings(view, { ...read(useDocument.getState().settings[view]), ...changes })
    return [read(raw), change]
  }, [view, schema, raw])
}

export function setViewSettings(view: SettingsName, value: unknown): void {
  useDocument.setState(({ settings }) => ({ settings: { ...settings, [view]: value } }))
}
