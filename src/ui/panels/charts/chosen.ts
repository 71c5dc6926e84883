import * as z from 'zod/mini'
import type { SctpFlow } from '../../../scenario/types.ts'
import { SCHEMES } from '../../store/engine.ts'
import { followedFlow } from '../../store/followed.ts'
import { useDocument } from '../../store/document.ts'
import { useViewSettings } from '../../store/views.ts'
import { CHART_NAMES, type ChartName } from './catalogue.ts'

const SETTINGS = z.object({
  charts: z.optional(z.array(z.enum(CHART_NAMES))),
  eachRival: z.optional(z.boolean()),
})

function firstChartOf(flow: SctpFlow | undefined): ChartName {
  if (flow?.messageIntervalMs !== undefined) return 'messages'
  return flow && SCHEMES[flow.scheme].receiverControl ? 'rate' : 'cwnd'
}

/** The charts to choose from. That of message delay needs timed messages, and a scheduler's plots come by themselves. */
export function useOfferedCharts(chosen: ChartName[]): ChartName[] {
  const hasTimed = useDocument(({ scenario }) => scenario.flows.some((flow) => 'messageIntervalMs' in flow))
  return CHART_NAMES.filter(
    (name) => chosen.includes(name) || (name === 'messages' ? hasTimed : name !== 'plots'),
  )
}

/** The charts of the Watch view, and a function that adds or removes one. They travel in the link. */
export function useChosenCharts(): [ChartName[], (name: ChartName, shown: boolean) => void] {
  const [{ charts }, change] = useViewSettings('watch', SETTINGS)
  const first = useDocument(({ scenario, flowId }) => firstChartOf(followedFlow(scenario, flowId)))
  const chosen: ChartName[] = [...new Set(charts ?? ([first, 'throughput'] as const))]
  const show = (name: ChartName, shown: boolean): void => {
    const others = chosen.filter((each) => each !== name)
    change({ charts: shown ? [...others, name] : others })
  }
  return [chosen, show]
}

/** Whether each TCP rival has a line of its own, and a function that changes this. It travels in the link. */
export function useShowsEachRival(): [boolean, (shown: boolean) => void] {
  const [{ eachRival = false }, change] = useViewSettings('watch', SETTINGS)
  return [eachRival, (shown) => change({ eachRival: shown || undefined })]
}
