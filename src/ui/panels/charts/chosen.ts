import * as z from 'zod/mini'
import { SCHEMES } from '../../store/engine.ts'
import { followedFlow } from '../../store/followed.ts'
import { useDocument } from '../../store/document.ts'
import { useViewSettings } from '../../store/views.ts'
import { CHART_NAMES, type ChartName } from './catalogue.ts'

const SETTINGS = z.object({ charts: z.optional(z.array(z.enum(CHART_NAMES))) })

/** The charts of the Watch view, and a function that adds or removes one. They travel in the link. */
export function useChosenCharts(): [ChartName[], (name: ChartName, shown: boolean) => void] {
  const [{ charts }, change] = useViewSettings('watch', SETTINGS)
  const isRateBased = useDocument(({ scenario, flowId }) => {
    const flow = followedFlow(scenario, flowId)
    return flow !== undefined && SCHEMES[flow.scheme].receiverControl !== undefined
  })
  const chosen: ChartName[] = [...new Set(charts ?? ([isRateBased ? 'rate' : 'cwnd', 'throughput'] as const))]
  const show = (name: ChartName, shown: boolean): void => {
    const others = chosen.filter((each) => each !== name)
    change({ charts: shown ? [...others, name] : others })
  }
  return [chosen, show]
}
