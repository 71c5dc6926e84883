import { useEffect, useId } from 'react'
import { create } from 'zustand'
import type { ChartSpec, HeatMapSpec } from './types.ts'

export type Picture = ChartSpec | HeatMapSpec

/** Every chart that is mounted, in the order they appeared: what an export can offer. */
export const useChartsOnScreen = create<{ charts: ReadonlyMap<string, Picture> }>(() => ({
  charts: new Map(),
}))

function change(edit: (charts: Map<string, Picture>) => void): void {
  const charts = new Map(useChartsOnScreen.getState().charts)
  edit(charts)
  useChartsOnScreen.setState({ charts })
}

export function useListedOnScreen(spec: Picture): void {
  const id = useId()
  useEffect(() => change((charts) => charts.set(id, spec)), [id, spec])
  useEffect(() => () => change((charts) => charts.delete(id)), [id])
}
