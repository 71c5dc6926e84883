import { type ReactElement, useMemo } from 'react'
import { usefulKnobs } from '../../experiments/idle-options.ts'
import { isNameable } from '../../experiments/run-names.ts'
import { Select } from '../kit/controls/Field.tsx'
import { knobOptions } from '../kit/workbench/knobs.tsx'
import { PinnedSetting } from '../panels/side/PinnedSetting.tsx'
import { useDocument } from '../store/document.ts'
import { pinSetting } from '../store/layout.ts'

/** The pinned setting, and the list from which another is chosen. */
export default function PinRow({ path }: { path: string }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const options = useMemo(
    () => knobOptions(usefulKnobs(scenario).filter(({ parameter }) => isNameable(parameter))),
    [scenario],
  )
  return (
    <div className="card row stage-pin">
      <PinnedSetting path={path} />
      <Select
        aria-label="Pin another setting"
        prompt="Another…"
        options={options}
        value={undefined}
        onChange={pinSetting}
      />
    </div>
  )
}
