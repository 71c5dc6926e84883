import { type ReactElement, useCallback, useMemo } from 'react'
import type { CurveRequest, Prediction, VariedInput } from '../../../experiments/models/curves.ts'
import type { SimulatedPoint } from '../../../experiments/models/simulation.ts'
import { MARKOV_MAX_WINDOW_PACKETS } from '../../../models/markov.ts'
import { formatMbps, formatNumber, roundToDecimals } from '../../../text/numbers.ts'
import type { StudyService } from '../../../worker/study-service.ts'
import type { Axis, ChartSeries, ChartSpec } from '../../kit/charts/types.ts'
import { variantLook } from '../../kit/charts/variants.ts'
import { type Ask, useStudy } from '../../store/useStudy.ts'
import { describeAgreement, errorOf } from './finding.ts'
import { ModelCard } from './ModelCard.tsx'

export const VARIED_AXES: Record<VariedInput, Axis & { factor: number }> = {
  lossRate: { label: 'Loss', unit: '%', factor: 100 },
  bandwidthMbps: { label: 'Bandwidth', unit: 'Mbps', factor: 1 },
  delayMs: { label: 'Delay', unit: 'ms', factor: 1 },
  bufferBytes: { label: 'Buffer', unit: 'KiB', factor: 1 / 1024 },
}

type Curve = ReturnType<StudyService['curve']> & { request: CurveRequest }

function specOf(
  { points, request: { varied, inputs } }: Curve,
  simulated: SimulatedPoint[],
  pathName: string,
): ChartSpec {
  const { factor, ...axis } = VARIED_AXES[varied]
  const x = points.map(({ value }) => value * factor)
  const line = (label: string, look: number, read: (point: Prediction) => number | null): ChartSeries => ({
    label,
    mark: 'line',
    colour: variantLook(look).colour,
    x,
    y: points.map((point) => read(point) ?? NaN),
  })
  const edge = (sign: number): number[] =>
    simulated.map(({ simulatedMbps: { mean, margin } }) => mean + sign * (margin ?? 0))
  return {
    title: `Throughput of ${pathName} alone`,
    x: { ...axis, log: true },
    y: { label: 'Throughput', unit: 'Mbps' },
    rules:
      inputs[varied] > 0
        ? [{ axis: 'x', value: inputs[varied] * factor, label: `${axis.label} slider` }]
        : [],
    series: [
      line('Markov model', 1, (point) => point.markovMbps),
      { ...line('Renewal model', 2, (point) => point.renewalMbps), dash: 1 },
      {
        label: 'Simulated',
        shortLabel: '',
        mark: 'points',
        colour: 'text',
        x: simulated.map(({ value }) => value * factor),
        y: edge(0),
        low: edge(-1),
        high: edge(1),
      },
    ],
  }
}

/** In figures, as an interval is often too narrow to show from behind its dot. */
function describeMargins(points: SimulatedPoint[]): string {
  const widest = Math.max(0, ...points.map(({ simulatedMbps }) => simulatedMbps.margin ?? 0))
  return widest > 0 ? ` The dots’ 95% intervals are at most ±${formatNumber(widest, 2)} Mbps.` : ''
}

function Errors({ points, varied }: { points: SimulatedPoint[]; varied: VariedInput }): ReactElement {
  const { label, unit, factor } = VARIED_AXES[varied]
  const error = (mbps: number | null, point: SimulatedPoint): string => {
    const percent = roundToDecimals(100 * errorOf(mbps, point), 1)
    return Number.isFinite(percent) ? `${percent > 0 ? '+' : ''}${formatNumber(percent)}%` : '–'
  }
  const rows: [string, (point: SimulatedPoint) => string][] = [
    [`${label} (${unit})`, ({ value }) => formatNumber(value * factor)],
    ['Markov’s error', (point) => error(point.markovMbps, point)],
    ['Renewal’s error', (point) => error(point.renewalMbps, point)],
  ]
  return (
    <table className="model-errors small" aria-label="The models’ errors against simulation">
      <tbody>
        {rows.map(([name, cell]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {points.length === 0 ? (
              <td className="muted">simulating…</td>
            ) : (
              points.map((point) => <td key={point.value}>{cell(point)}</td>)
            )}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

export function CurveCard({ request, pathName }: { request: CurveRequest; pathName: string }): ReactElement {
  const study = useStudy(
    useCallback<Ask<Curve>>(async (api) => ({ ...(await api.curve(request)), request }), [request]),
  )
  const simulation = useStudy(
    useCallback<Ask<SimulatedPoint[]>>((api) => api.simulatedPoints(request), [request]),
  )
  const curve = study.result
  const points = simulation.isBusy || study.isBusy ? undefined : simulation.result
  const spec = useMemo(() => curve && specOf(curve, points ?? [], pathName), [curve, points, pathName])
  const markovMbps = curve?.here.markovMbps
  const { label, unit, factor } = VARIED_AXES[request.varied]
  const nameOf = (value: number): string =>
    `a ${label.toLowerCase()} of ${formatNumber(value * factor)}${unit === '%' ? '' : ' '}${unit}`
  const lead = (
    <>
      <p>
        Can a formula predict a path’s throughput, without simulating a packet? If so, a multipath sender can
        work out how much of the buffer each path should get. The lines are two such formulas, a detailed one
        (Markov) and a simple one (renewal). The dots are simulated.
      </p>
      <p className="model-finding">{points ? describeAgreement(points, nameOf) : ''}</p>
    </>
  )
  return (
    <ModelCard name="Throughput" {...{ study, spec, lead }}>
      {curve && (
        <p className="small" role="status">
          At the sliders’ values: renewal <strong>{formatMbps(curve.here.renewalMbps)}</strong>,{' '}
          {typeof markovMbps === 'number' ? (
            <span>
              Markov <strong>{formatMbps(markovMbps)}</strong>.
            </span>
          ) : (
            <span>{`and no Markov figure: that model stops at ${MARKOV_MAX_WINDOW_PACKETS} packets.`}</span>
          )}
          <span>{points && describeMargins(points)}</span>
        </p>
      )}
      {simulation.error ? (
        <p className="trouble">{simulation.error}</p>
      ) : (
        <Errors points={points ?? []} varied={request.varied} />
      )}
    </ModelCard>
  )
}
