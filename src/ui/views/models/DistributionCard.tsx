import { type ReactElement, useCallback, useMemo } from 'react'
import type { CurveRequest } from '../../../experiments/models/curves.ts'
import type { WindowDistribution } from '../../../models/markov/stationary.ts'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { variantLook } from '../../kit/charts/variants.ts'
import { type Ask, useStudy } from '../../store/useStudy.ts'
import { ModelCard } from './ModelCard.tsx'

const PHASES: [keyof WindowDistribution, string][] = [
  ['avoidance', 'Growing steadily'],
  ['recovery', 'Repairing a loss'],
  ['slowStart', 'Slow start'],
  ['backOff', 'After a timeout'],
]

function specOf(distribution: WindowDistribution): ChartSpec {
  const x = [...distribution.avoidance.keys()].slice(1)
  return {
    title: 'How often the congestion window has each size',
    x: { label: 'Window', unit: 'packets', whole: true },
    y: { label: 'Share of round trips', unit: '%' },
    series: PHASES.map(([phase, label], index) => ({
      ...{ label, mark: 'line' as const, colour: variantLook(index).colour, dash: index },
      ...{ x, y: distribution[phase].subarray(1).map((share) => 100 * share) },
    })).filter(({ y }) => y.some((percent) => percent > 0)),
  }
}

export function DistributionCard({
  request: { inputs, lossModel },
}: {
  request: CurveRequest
}): ReactElement {
  const study = useStudy(
    useCallback<Ask<WindowDistribution>>(
      (api) => api.distribution({ inputs, lossModel }),
      [inputs, lossModel],
    ),
  )
  const spec = useMemo(() => study.result && specOf(study.result), [study.result])
  const lead = (
    <p>
      <span>
        The congestion window grows by a packet each round trip, and a loss halves it. The Markov model works
        out how often it has each size, and the throughput follows from that. More loss moves the hump to the
        left.
      </span>
      <span>
        {inputs.lossRate === 0 &&
          ' Without loss the window stays at its largest. Add some loss to see it spread.'}
      </span>
    </p>
  )
  return <ModelCard name="The window’s distribution" {...{ study, spec, lead }} />
}
