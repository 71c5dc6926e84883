import type { ReactElement } from 'react'
import { updateOptions } from '../../../scenario/edits/flows.ts'
import { type NumberParameter, PARAMETERS } from '../../../scenario/parameters.ts'
import type { FlowOptions, SctpFlow } from '../../../scenario/types.ts'
import { SelectField } from '../../kit/controls/Field.tsx'
import { NumberField } from '../../kit/controls/NumberField.tsx'
import { zoneName } from '../../kit/words.ts'
import { edit } from '../../store/document.ts'
import { resolveOptions } from '../../store/engine.ts'
import { BorderHandles } from './BorderHandles.tsx'
import { bordersOf, evenZones, withBorderAt } from './borders.ts'

const THRESHOLDS = PARAMETERS.options.zoneThresholds

const BORDER: NumberParameter = {
  type: 'number',
  label: 'Border, % full',
  help: 'How full the receive buffer is where one zone ends and the next begins.',
  quantity: 'number',
  min: 1,
  max: 99,
}

const REPORTS: NumberParameter = {
  label: 'Reports',
  help: 'How many acks must report a late packet before it is copied, while the buffer is in this zone.',
  ...THRESHOLDS.item,
}

const ZONE_COUNTS = Array.from({ length: THRESHOLDS.maxLength }, (_, index) => ({
  value: index + 1,
  label: String(index + 1),
}))

/** The label of each threshold, in the scenario's order. */
export function zoneLabels(count: number): string[] {
  if (count === 1) return ['Reports before a copy']
  return Array.from({ length: count }, (_, index) => `Reports, ${zoneName(index).toLowerCase()} zone`)
}

interface BorderProps {
  flow: SctpFlow
  onChange: (pivots: number[], gesture?: string) => void
}

/** A small gauge whose borders can be dragged, and a field for each. Each zone bears its number of reports. */
export function ZoneBorderFields({ flow, onChange }: BorderProps): ReactElement | null {
  const { zonePivots, zoneThresholds } = resolveOptions(flow)
  if (zonePivots.length === 0) return null
  const borders = bordersOf(zonePivots)
  const edges = [0, ...borders, 100]
  return (
    <div className="zone-fields">
      <div className="zone-band small">
        {zoneThresholds.toReversed().map((reports, index) => (
          <span
            key={index}
            style={{
              width: `${edges[index + 1] - edges[index]}%`,
              background: `var(--zone-${borders.length - index})`,
            }}
          >
            {reports}
          </span>
        ))}
        <BorderHandles pivots={zonePivots} onChange={onChange} />
      </div>
      <p className="row small muted">
        <span className="grow">empty buffer</span>
        <span>full</span>
      </p>
      {borders.map((percent, index) => (
        <NumberField
          key={index}
          label={borders.length > 1 ? `Border ${index + 1}, % full` : undefined}
          parameter={BORDER}
          value={percent}
          onChange={(to) => onChange(withBorderAt(zonePivots, index, to))}
        />
      ))}
    </div>
  )
}

/** All of a flow's zones, in the direction in which the gauge reads. */
export function ZoneFields({ flow }: { flow: SctpFlow }): ReactElement {
  const { zoneThresholds } = resolveOptions(flow)
  const change = (changes: Partial<FlowOptions>, gesture?: string): void =>
    void edit((now) => updateOptions(now, flow.id, changes), gesture)
  return (
    <>
      <SelectField
        label="Zones"
        help="With one zone, a late packet is always copied after the same number of reports."
        options={ZONE_COUNTS}
        value={zoneThresholds.length}
        onChange={(count) => change(evenZones(count, zoneThresholds[0]))}
      />
      <ZoneBorderFields flow={flow} onChange={(zonePivots, gesture) => change({ zonePivots }, gesture)} />
      {zoneLabels(zoneThresholds.length)
        .map((label, index) => (
          <NumberField
            key={index}
            label={label}
            parameter={REPORTS}
            value={zoneThresholds[index]}
            onChange={(reports) => change({ zoneThresholds: zoneThresholds.with(index, reports) })}
          />
        ))
        .toReversed()}
    </>
  )
}
