import { X } from 'lucide-react'
import type { ReactElement } from 'react'
import type { Measure, Measured } from '../../../../experiments/measures.ts'
import type { Goal, Relation } from '../../../../lessons/challenge.ts'
import type { NumberParameter } from '../../../../scenario/parameters.ts'
import { IconButton } from '../../../kit/controls/Button.tsx'
import { Select } from '../../../kit/controls/Field.tsx'
import { NumberInput } from '../../../kit/controls/NumberField.tsx'
import { formatAgainst } from '../challenge.ts'

const RELATIONS: { value: Relation; label: string }[] = [
  { value: '>', label: 'above' },
  { value: '<', label: 'below' },
  { value: '=', label: 'exactly' },
]
const BOUND: NumberParameter = {
  ...{ type: 'number', quantity: 'number', min: 0, max: Number.MAX_SAFE_INTEGER },
  ...{ label: 'Bound', help: 'In the unit of the measure.' },
}

interface Props {
  goal: Goal
  index: number
  measures: Measure[]
  atStart?: Measured
  onChange: (goal: Goal) => void
  onRemove: () => void
}

export function GoalForm({ goal, index, measures, atStart, onChange, onRemove }: Props): ReactElement {
  const [id, relation, bound] = goal
  const unit = measures.find((each) => each.id === id)?.unit?.split(' ')[0]
  return (
    <div className="row wrap goal-form" role="group" aria-label={`Goal ${index + 1}`}>
      <Select
        aria-label="Measure"
        options={measures.map((each) => ({ value: each.id, label: each.label }))}
        value={id}
        onChange={(value) => onChange([value, relation, bound])}
      />
      <Select
        aria-label="Relation"
        options={RELATIONS}
        value={relation}
        onChange={(value) => onChange([id, value, bound])}
      />
      <NumberInput
        aria-label="Bound"
        parameter={BOUND}
        value={bound}
        onChange={(value) => onChange([id, relation, value])}
      />
      <span>{unit}</span>
      {atStart && <span className="muted small">{`start: ${formatAgainst(goal, atStart[id])}`}</span>}
      <IconButton className="quiet" label="Remove the goal" icon={X} onClick={onRemove} />
    </div>
  )
}
