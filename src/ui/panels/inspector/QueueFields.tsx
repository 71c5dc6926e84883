import type { ReactElement } from 'react'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { Link, RedQueue } from '../../../scenario/types.ts'
import { SelectField } from '../../kit/controls/Field.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'

const MODELS = [
  { value: 'drop-tail', label: 'When it is full' },
  { value: 'red', label: 'Early (RED)' },
] as const

/** The upper threshold is three times the lower, as Floyd advises, and well inside the queue. */
function redFor({ queuePackets }: Link): RedQueue {
  const minPackets = Math.max(1, Math.round(queuePackets / 10))
  const { maxDropRate, weight } = PARAMETERS.red
  return {
    model: 'red',
    minPackets,
    maxPackets: 3 * minPackets,
    maxDropRate: maxDropRate.default,
    weight: weight.default,
  }
}

/** A threshold that is dragged past the other takes it along. */
function inOrder(queue: RedQueue, changes: Partial<RedQueue>): RedQueue {
  const { minPackets, maxPackets, ...rest } = { ...queue, ...changes }
  if (minPackets < maxPackets) return { ...queue, ...changes }
  return 'minPackets' in changes
    ? { ...rest, minPackets, maxPackets: minPackets + 1 }
    : { ...rest, minPackets: Math.max(0, maxPackets - 1), maxPackets }
}

interface Props {
  link: Link
  onChange: (queue: RedQueue | undefined, gesture?: string) => void
}

export function QueueFields({ link, link: { queue }, onChange }: Props): ReactElement {
  return (
    <>
      <SelectField
        label="Queue drops"
        help="Random early detection (RED) drops a packet now and then as the average queue grows, so that senders slow down before it is full. It acts forwards only."
        options={MODELS}
        value={queue?.model ?? 'drop-tail'}
        onChange={(model) => onChange(model === 'red' ? redFor(link) : undefined)}
      />
      {queue && (
        <ParameterFields
          parameters={PARAMETERS.red}
          keys={['minPackets', 'maxPackets', 'maxDropRate', 'weight']}
          values={queue}
          onChange={(changes, gesture) => onChange(inOrder(queue, changes), gesture)}
        />
      )}
    </>
  )
}
