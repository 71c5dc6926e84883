import type { ReactElement } from 'react'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { Loss } from '../../../scenario/types.ts'
import { SelectField } from '../../kit/controls/Field.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'

const STARTING_POINTS: Record<Loss['model'] | 'none', Loss | undefined> = {
  none: undefined,
  uniform: { model: 'uniform', rate: 0.01 },
  burst: { model: 'burst', goodToBad: 0.005, badToGood: 0.25, rateGood: 0, rateBad: 1 },
  list: { model: 'list', packets: [10] },
}
const MODELS = [{ value: 'none', label: 'None' } as const, ...PARAMETERS.loss.model.choices]

interface Props {
  loss: Loss | undefined
  onChange: (loss: Loss | undefined, gesture?: string) => void
}

export function LossFields({ loss, onChange }: Props): ReactElement {
  const { label, help } = PARAMETERS.loss.model
  const keys = Object.keys(loss ?? {}).filter((key) => key !== 'model') as (keyof typeof PARAMETERS.loss)[]
  return (
    <>
      <SelectField
        {...{ label, help }}
        options={MODELS}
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
