import { type ReactElement, useCallback, useMemo } from 'react'
import type { CurveRequest } from '../../../experiments/models/curves.ts'
import type { WindowDistribution } from '../../../models/markov/stationary.ts'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { variantLook } from '../../kit/charts/variants.ts'
import { type Ask, useStudy } from '../../store/useStudy.ts'
import { ModelCard } from './ModelCard.tsx'

const PHASES: [keyof WindowDistribution, string][] = [
  ['avoidance', 'Avoidance'],
  ['recovery', 'Recovery'],
  ['slowStart', 'Slow start'],
  ['backOff', 'Back-off'],
]

function specOf(distribution: WindowDistribution): ChartSpec {
  const x = [...distribution.avoidance.keys()].slice(1)
  return {
    title: 'Where the window spends its rounds',
    x: { label: 'Window', unit: 'packets', whole: true },
    y: { label: 'Rounds', unit: '%' },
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
  return (
    <ModelCard name="The window’s distribution" {...{ study, spec }}>
      <p className="small">
        {inputs.lossRate === 0
          ? 'Without loss the window stays at its largest. Add some loss to see it spread.'
          : 'The stationary distribution of the Markov model, by phase.'}
      </p>
    </ModelCard>
  )
}
