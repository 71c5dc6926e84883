import type { ReactElement } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { type CapacityParts, PART_NAMES, type PartName, partsOf } from '../../../run/shares.ts'
import { wordingOf } from '../../kit/charts/bar-wording.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { SaveButton } from '../../kit/saving/SaveButton.tsx'
import { flowOf, type Followed } from '../../store/followed.ts'
import { useHidesAnswers } from '../../store/quiz.ts'
import { describePace } from './pace.ts'

/** From this share on, the bar has room to name these parts, so the key names the data instead. */
const NAMED_IN_BAR = 0.45
const BRIEFLY_NAMED: PartName[] = ['otherIdle', 'otherFlows']

/** Two fit one line, so the sliders below stay where they are while they are dragged. */
function partsToName(parts: CapacityParts): PartName[] {
  const plain = BRIEFLY_NAMED.find((name) => parts[name] >= NAMED_IN_BAR) ?? 'delivered'
  return PART_NAMES.filter((name) => name !== plain)
    .sort((a, b) => parts[b] - parts[a])
    .slice(0, 2)
}

/** The bar, and whether timed messages get through. */
export function WhereCapacityWent(followed: Followed): ReactElement {
  const result = resultOf(followed.run, followed.flowIndex)
  const hidesAnswers = useHidesAnswers()
  const parts = partsOf(result)
  const wording = wordingOf(followed)
  return (
    <div className="capacity">
      <div className="savable">
        <CapacityBar parts={parts} wording={wording} />
        <CapacityKey bars={[parts]} names={partsToName(parts)} wording={wording} />
        <SaveButton name="Where the capacity went" />
      </div>
      {result.messages && <p>{hidesAnswers ? '' : describePace(flowOf(followed), result)}</p>}
    </div>
  )
}
