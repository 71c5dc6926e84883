import { sort } from 'd3'
import { type ReactElement, useMemo } from 'react'
import { usefulKnobs } from '../../experiments/idle-options.ts'
import { isNameable } from '../../experiments/run-names.ts'
import type { Scenario } from '../../scenario/types.ts'
import { type Option, Select } from '../kit/controls/Field.tsx'
import { knobOptions } from '../kit/workbench/knobs.tsx'
import { PinnedSetting } from '../panels/side/PinnedSetting.tsx'
import { useDocument } from '../store/document.ts'
import { pinSetting } from '../store/layout.ts'

const COMMON =
  /\.(receiveBufferBytes|options\.scheduler|bandwidthMbps|trace\.meanMbps|delayMs|loss\.rate|queuePackets)$/

/** Every setting, with those that a lecture most often turns in a group at the top. */
function optionsFor(scenario: Scenario): Option<string>[] {
  const all = knobOptions(usefulKnobs(scenario).filter(({ parameter }) => isNameable(parameter)))
  const common = all.filter(({ value }) => COMMON.test(value))
  return [
    ...sort(common, ({ value }) => !value.startsWith('flows.')).map((option) => ({
      ...option,
      group: 'Common',
    })),
    ...all.filter((option) => !common.includes(option)),
  ]
}

/** The pinned setting, and the list from which another is chosen. */
export default function PinRow({ path }: { path: string }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const options = useMemo(() => optionsFor(scenario), [scenario])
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
