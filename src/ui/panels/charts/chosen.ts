import * as z from 'zod/mini'
import { SCHEMES } from '../../../engine/schemes/table.ts'
import { followedFlowIndex, useFocus } from '../../store/focus.ts'
import { useScenario } from '../../store/scenario.ts'
import { useViewSettings } from '../../store/views.ts'
import { CHART_NAMES, type ChartName } from './catalogue.ts'

const SETTINGS = z.object({ charts: z.optional(z.array(z.enum(CHART_NAMES))) })

/** The charts of the Watch view, and a function that adds or removes one. They travel in the link. */
export function useChosenCharts(): [ChartName[], (name: ChartName, shown: boolean) => void] {
  const [{ charts }, change] = useViewSettings('watch', SETTINGS)
  const flowId = useFocus((focus) => focus.flowId)
  const isRateBased = useScenario(({ scenario }) => {
    const flow = scenario.flows[followedFlowIndex(scenario, flowId)]
    return flow?.kind === 'sctp' && SCHEMES[flow.scheme].receiverControl !== undefined
  })
  const chosen: ChartName[] = [
    ...new Set(charts ?? ([isRateBased ? 'rate' : 'cwnd', 'throughput', 'window'] as const)),
  ]
  const show = (name: ChartName, shown: boolean): void => {
    const others = chosen.filter((each) => each !== name)
    change({ charts: shown ? [...others, name] : others })
  }
  return [chosen, show]
}
