// The two ways in which a link drops packets: by its loss model, and at its queue.
import type { ReactElement } from 'react'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { Link, Loss, RedQueue } from '../../../scenario/types.ts'
import { SelectField } from '../../kit/controls/Field.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'

const STARTING_POINTS: Record<Loss['model'] | 'none', Loss | undefined> = {
  none: undefined,
  uniform: { model: 'uniform', rate: 0.01 },
  burst: { model: 'burst', goodToBad: 0.005, badToGood: 0.25, rateGood: 0, rateBad: 1 },
  list: { model: 'list', packets: [10] },
}
const LOSS_MODELS = [{ value: 'none', label: 'None' } as const, ...PARAMETERS.loss.model.choices]

interface LossProps {
  loss: Loss | undefined
  onChange: (loss: Loss | undefined, gesture?: string) => void
}

export function LossFields({ loss, onChange }: LossProps): ReactElement {
  const { label, help } = PARAMETERS.loss.model
  const keys = Object.keys(loss ?? {}).filter((key) => key !== 'model') as (keyof typeof PARAMETERS.loss)[]
  return (
    <>
      <SelectField
        {...{ label, help }}
        options={LOSS_MODELS}
        value={loss?.model ?? 'none'}
        onChange={(model) => onChange(STARTING_POINTS[model])}
      />
      {loss && (
        <ParameterFields
          parameters={PARAMETERS.loss}
          keys={keys}
          values={loss}
          onChange={(changes, gesture) => onChange({ ...loss, ...changes }, gesture)}
        />
      )}
    </>
  )
}

const QUEUE_MODELS = [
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

interface QueueProps {
  link: Link
  onChange: (queue: RedQueue | undefined, gesture?: string) => void
}

export function QueueFields({ link, link: { queue }, onChange }: QueueProps): ReactElement {
  return (
    <>
      <SelectField
        label="Queue drops"
        help="Random early detection (RED) drops a packet now and then as the average queue grows, so that senders slow down before it is full. It acts forwards only."
        options={QUEUE_MODELS}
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
