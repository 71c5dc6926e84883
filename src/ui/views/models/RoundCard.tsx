import { type ReactElement, useCallback, useMemo } from 'react'
import type { PathInputs } from '../../../experiments/models/inputs.ts'
import { type RoundPoint, summariseReading } from '../../../experiments/models/rounds.ts'
import { ROUND_READINGS, type RoundReading } from '../../../models/round.ts'
import { formatPercent } from '../../../text/numbers.ts'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { variantLook } from '../../kit/charts/variants.ts'
import { type Ask, useStudy } from '../../store/useStudy.ts'
import { ModelCard } from './ModelCard.tsx'

/** Khan 2017, table 5.2. */
const INTER_PATH_SHARE = 0.9
const LABELS: Record<RoundReading, string> = { default: 'No cost', halving: 'Halving', holding: 'Holding' }

function specOf(points: RoundPoint[]): ChartSpec {
  const x = points.map(({ lossRate }) => 100 * lossRate)
  return {
    title: 'Khan’s round model: three readings of CMT',
    x: { label: 'Missing packets', unit: '%' },
    y: { label: 'Throughput', unit: 'Mbps' },
    series: ROUND_READINGS.map((reading, index) => ({
      label: LABELS[reading],
      mark: 'line',
      x,
      y: points.map(({ mbps }) => mbps[reading]),
      ...variantLook(index),
    })),
  }
}

export function RoundCard({
  inputs: { bandwidthMbps, delayMs, bufferBytes },
}: {
  inputs: PathInputs
}): ReactElement {
  const study = useStudy(
    useCallback<Ask<RoundPoint[]>>(
      (api) =>
        api.rounds({ inputs: { bandwidthMbps, delayMs, bufferBytes }, interPathShare: INTER_PATH_SHARE }),
      [bandwidthMbps, delayMs, bufferBytes],
    ),
  )
  const points = study.result
  const spec = useMemo(() => points && specOf(points), [points])
  return (
    <ModelCard name="Khan’s round model" {...{ study, spec }}>
      {points && (
        <p className="small">
          If a late packet’s gap costs CMT nothing, it equals SMT. SMT gains{' '}
          <span>{formatPercent(summariseReading(points, 'halving').smtGain)}</span> if CMT halves its window
          for every gap, and <span>{formatPercent(summariseReading(points, 'holding').smtGain)}</span> if a
          gap holds the buffer.
        </p>
      )}
    </ModelCard>
  )
}
