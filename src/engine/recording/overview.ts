import { ThinnedSeries } from './thinned-series.ts'
import type { Series, SeriesSet } from '../../run/types.ts'

const STATE_GAUGES = ['limit', 'rateState', 'zone']

/** Builds a value of a set's shape, with something else in the place of each series. */
function mapSeries(part: object, change: (series: Series, name: string) => Series, name = ''): object {
  if ('seconds' in part) return change(part as Series, name)
  if (Array.isArray(part)) return part.map((each) => mapSeries(each, change))
  return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, mapSeries(each, change, key)]))
}

/** Every series of a long run, thinned, from its start to now. */
export class Overview {
  /** In the order in which `mapSeries` meets them. */
  private readonly thinned: ThinnedSeries[] = []
  private shape: object = {}

  constructor(private readonly bucketSeconds: number) {}

  add(stretch: SeriesSet): void {
    let index = 0
    this.shape = mapSeries(stretch, (series, name) => {
      this.thinned[index] ??= new ThinnedSeries(this.bucketSeconds, !STATE_GAUGES.includes(name))
      this.thinned[index++].add(series)
      return series
    })
  }

  copy(): SeriesSet {
    let index = 0
    return mapSeries(this.shape, () => this.thinned[index++].copy()) as SeriesSet
  }
}
