import { type ReactElement, useCallback, useMemo } from 'react'
import type { PathInputs } from '../../../experiments/models/inputs.ts'
import { type RoundPoint, summariseReading } from '../../../experiments/models/rounds.ts'
import { ROUND_READINGS, type RoundReading } from '../../../models/round.ts'
import { formatPercent } from '../../../text/numbers.ts'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { schemeLook } from '../../kit/charts/variants.ts'
import { type Ask, useStudy } from '../../store/useStudy.ts'
import { ModelCard } from './ModelCard.tsx'

/** Khan 2017, table 5.2. */
const INTER_PATH_SHARE = 0.9
const LABELS: Record<RoundReading, string> = {
  default: 'SMT, or CMT at no cost',
  halving: 'CMT halves its window',
  holding: 'CMT’s buffer fills',
}
const SCHEMES = ['smt-mfr', 'cmt', 'cmt']

function specOf(points: RoundPoint[]): ChartSpec {
  const x = points.map(({ lossRate }) => 100 * lossRate)
  return {
    title: 'Throughput when packets are late, by Khan’s model',
    x: { label: 'Packets that are late or lost', unit: '%' },
    y: { label: 'Throughput', unit: 'Mbps' },
    series: ROUND_READINGS.map((reading, index) => ({
      label: LABELS[reading],
      mark: 'line',
      x,
      y: points.map(({ mbps }) => mbps[reading]),
      ...schemeLook(SCHEMES[index], SCHEMES.slice(0, index)),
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
  const lead = (
    <p>
      Here nine in ten missing packets are only late, as they took a slower path. SMT resends them at no cost.
      Khan’s thesis does not say what they cost CMT, so the chart has three guesses.
    </p>
  )
  return (
    <ModelCard name="Khan’s round model" {...{ study, spec, lead }}>
      {points && (
        <p>
          If a late packet costs CMT nothing, SMT gains nothing. It gains{' '}
          <span>{formatPercent(summariseReading(points, 'halving').smtGain)}</span> if CMT halves its window
          for each, and <span>{formatPercent(summariseReading(points, 'holding').smtGain)}</span> if the data
          behind a late packet fills the buffer.
        </p>
      )}
    </ModelCard>
  )
}
