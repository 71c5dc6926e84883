import { least, range, sum } from 'd3'
import { valueAt } from '../../../run/series.ts'
import type { Baseline } from '../../../experiments/baselines.ts'
import type { ChartSeries, ChartSpec } from '../../kit/charts/types.ts'
import { withSharedY } from '../../kit/charts/variants.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import { flowNameOf, goodputOf } from '../../kit/run-names.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { type ChartName, usableWindow } from '../../panels/charts/catalogue.ts'
import { deliveryRates, explainBurst, goodput } from '../../panels/charts/goodput.ts'
import { specOf } from '../../panels/charts/RunChart.tsx'
import {
  PER_KIB,
  type Source,
  sourceOf,
  steps,
  timeAxis,
  type Values,
  whileFlowing,
} from '../../panels/charts/series.ts'
import type { Variant } from './variants.ts'

export interface Shown extends Followed {
  variant: Variant
}

export interface NamedBaseline extends Baseline {
  name: string
  shortName: string
}

const WINDOW_SAMPLES = 600

function totalWindow({ own, interval: [from, to], run }: Source): Values {
  const x = range(from, Math.min(to, run.simulatedSeconds), (to - from) / WINDOW_SAMPLES)
  return {
    mark: 'line',
    x,
    y: x.map((seconds) => PER_KIB * sum(own.paths, (path) => valueAt(path.cwndBytes, seconds))),
  }
}

export function overlaidCharts(shown: Shown[], baselines: NamedBaseline[], interval: Interval): ChartSpec[] {
  const chart = (
    title: string,
    y: Omit<ChartSpec['y'], 'label'>,
    ofRun: (source: Source) => Values,
    ofBaseline?: (baseline: Baseline) => Values,
  ): ChartSpec => ({
    title,
    subtitle: shown
      .map((each) => `${each.variant.name}: ${goodputOf(each)} Mbps`)
      .concat(shown.slice(0, 1).map(flowNameOf))
      .join('; '),
    x: timeAxis(interval),
    y: { label: title, ...y },
    series: [
      ...(ofBaseline ? baselines : []).map((baseline, index): ChartSeries => ({
        ...(ofBaseline?.(baseline) as Values),
        ...{
          label: baseline.name,
          shortLabel: baseline.shortName,
          colour: 'muted',
          light: true,
          dash: 1 + index,
        },
      })),
      ...shown.map((each) => ({
        ...ofRun(sourceOf(each, interval)),
        ...each.variant.look,
        label: each.variant.name,
        shortLabel: each.variant.letter,
      })),
    ],
  })
  const bursts = shown
    .map((each) => sourceOf(each, interval))
    .flatMap((source) => explainBurst(source, goodput(source)) ?? [])
  const isTimed = shown.some((each) => flowOf(each).messageIntervalMs !== undefined)
  return [
    ...(isTimed
      ? [chart('Message delay', { unit: 'ms' }, (source) => whileFlowing(source, source.own.messageDelayMs))]
      : []),
    {
      ...chart('Goodput', { unit: 'Mbps' }, goodput, ({ deliveredBytes }) =>
        deliveryRates(deliveredBytes, { interval, untilSeconds: Infinity, isSampled: true }),
      ),
      callout: least(bursts, ({ x }) => x),
    },
    chart('Congestion windows together', { unit: 'KiB' }, totalWindow, ({ cwndBytes }) =>
      steps(cwndBytes, PER_KIB),
    ),
    chart('Usable receive window', { unit: '% of the buffer' }, (source) => ({
      ...usableWindow(source),
      light: true,
    })),
  ]
}

export function stackedCharts(shown: Shown[], name: ChartName, interval: Interval): ChartSpec[] {
  return withSharedY(
    shown.map((each) => {
      const spec = specOf(name, sourceOf(each, interval))
      return { ...spec, title: `${each.variant.name} · ${spec.title}` }
    }),
  )
}
