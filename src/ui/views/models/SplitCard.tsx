import { sum } from 'd3'
import { type ReactElement, useCallback, useMemo } from 'react'
import type { Split, SplitRequest, SplitStudy } from '../../../experiments/models/split.ts'
import { updateOptions } from '../../../scenario/edits/flows.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { formatMbps } from '../../../text/numbers.ts'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { type Ask, useStudy } from '../../store/useStudy.ts'
import { useAppearance } from '../../store/appearance.ts'
import { edit } from '../../store/document.ts'
import { notify } from '../../store/notices.ts'
import { showView } from '../../store/views.ts'
import { ModelCard } from './ModelCard.tsx'

function specOf({ curve, optimum, bufferPackets }: SplitStudy, names: string[]): ChartSpec {
  const isPair = optimum.limitsPackets.length === 2
  const x = curve.map(({ limitsPackets }) => limitsPackets[0])
  const paths = optimum.pathMbps.map((_, path) => ({
    label: names[path],
    mark: 'line' as const,
    colour: { path },
    x,
    y: curve.map(({ pathMbps }) => pathMbps[path]),
  }))
  const best = {
    label: 'Optimum',
    mark: 'points' as const,
    colour: 'text' as const,
    marker: 3,
    x: [optimum.limitsPackets[0]],
    y: [optimum.totalMbps],
  }
  return {
    title: isPair ? `Splitting a buffer of ${bufferPackets} packets` : 'Each path’s throughput by its limit',
    x: { label: isPair ? `${names[0]}’s share` : 'Window limit', unit: 'packets', whole: true },
    y: { label: 'Throughput', unit: 'Mbps' },
    rules: isPair ? [{ axis: 'x', value: optimum.limitsPackets[0], label: 'optimum' }] : [],
    series: isPair
      ? [
          ...paths,
          { label: 'Both', mark: 'line', colour: 'text', x, y: curve.map(({ totalMbps }) => totalMbps) },
          best,
        ]
      : paths,
  }
}

const describe = ({ limitsPackets, totalMbps }: Split): string =>
  `${limitsPackets.join(' + ')} packets, ${formatMbps(totalMbps)}`

/** The optimum gives no path more than it can use, which may leave some of the buffer over. */
function describeRest({ bufferPackets, optimum }: SplitStudy): string {
  const rest = bufferPackets - sum(optimum.limitsPackets)
  return rest > 0 ? `; the other ${rest} would add nothing` : ''
}

function apply(flow: SctpFlow, windowLimitsPackets: number[]): void {
  if (!edit((now) => updateOptions(now, flow.id, { windowManagement: 'static', windowLimitsPackets }))) return
  notify('info', `The flow now has static limits of ${windowLimitsPackets.join(' and ')} packets.`, {
    label: 'Watch it',
    run: () => showView('watch'),
  })
}

export function SplitCard({
  request,
  flow,
  names,
}: {
  request: SplitRequest
  flow: SctpFlow
  names: string[]
}): ReactElement {
  const locked = useAppearance((appearance) => appearance.locked)
  const study = useStudy(useCallback<Ask<SplitStudy>>((api) => api.studySplit(request), [request]))
  const { result } = study
  const spec = useMemo(() => result && specOf(result, names), [result, names])
  const lead = (
    <p>
      All paths share one receive buffer. If each path’s window is held to a share of it, no path can crowd
      out another. The model tries every way to share it, and finds the one that carries most.
    </p>
  )
  return (
    <ModelCard name="Window limits" {...{ study, spec, lead }}>
      {result && (
        <div className="row wrap">
          <p className="grow">
            Optimum: <strong>{describe(result.optimum)}</strong>
            <span>{describeRest(result)}</span>. Equal shares: <span>{describe(result.even)}</span>.{' '}
            <span>
              {result.stepped &&
                (typeof result.stepped === 'string'
                  ? result.stepped
                  : `The paper’s coarser search: ${describe(result.stepped)}.`)}
            </span>
            <span>
              {result.model !== request.model &&
                ' These windows are too large for the Markov model, so the renewal model stands in.'}
            </span>
          </p>
          <Button disabled={locked || study.isBusy} onClick={() => apply(flow, result.optimum.limitsPackets)}>
            Apply the optimum
          </Button>
        </div>
      )}
    </ModelCard>
  )
}
