import type { ReactElement } from 'react'
import { scaleTrace, traceMeanMbps } from '../../../scenario/link-ways.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { TRACE_MEAN } from '../../../scenario/parameters/network.ts'
import type { Link } from '../../../scenario/types.ts'
import { roundToFigures } from '../../../text/numbers.ts'
import { ParameterField } from '../../kit/controls/ParameterField.tsx'

const SIDES = {
  forward: ['trace', 'bandwidthMbps', PARAMETERS.link.bandwidthMbps],
  reverse: ['reverseTrace', 'reverseBandwidthMbps', PARAMETERS.reverse.reverseBandwidthMbps],
} as const

interface Props {
  link: Link
  side: keyof typeof SIDES
  onChange: (changes: Partial<Link>, gesture?: string) => void
}

/** The bandwidth of one direction, or the mean of the trace that replaces it. */
export function RateField({ link, side, onChange }: Props): ReactElement {
  const [traceKey, key, parameter] = SIDES[side]
  const trace = link[traceKey]
  // The way back does not follow a forward trace, so "as forwards" would mislead.
  const steadyMbps = link[key] ?? (link.trace && link.bandwidthMbps)
  return (
    <ParameterField
      parameter={trace ? TRACE_MEAN : parameter}
      value={trace ? roundToFigures(traceMeanMbps(trace), 3) : steadyMbps}
      onChange={(mbps: number, gesture) =>
        onChange(trace ? { [traceKey]: scaleTrace(trace, mbps) } : { [key]: mbps }, gesture)
      }
    />
  )
}
