// The parts of the challenge's form that say what students may change, and where their choices are tried.
import { sort } from 'd3'
import { X } from 'lucide-react'
import { type ReactElement, useMemo } from 'react'
import { findKnob, type Knob, knobLabel, knobsOf } from '../../../../experiments/knobs.ts'
import { type Allowed, type Bounded, boundsOf, pathOf } from '../../../../lessons/allowed.ts'
import { MOST, type SavedChallenge } from '../../../../lessons/authored.ts'
import { type Challenge, measuredFlow } from '../../../../lessons/challenge.ts'
import { networkName } from '../../../../lessons/judge.ts'
import { LIMITS } from '../../../../scenario/limits.ts'
import type { NumberParameter } from '../../../../scenario/parameters.ts'
import { formatQuantity } from '../../../../scenario/units.ts'
import { Button, IconButton } from '../../../kit/controls/Button.tsx'
import { Select } from '../../../kit/controls/Field.tsx'
import { NumberInput } from '../../../kit/controls/NumberField.tsx'
import { knobOptions } from '../../../kit/workbench/knobs.tsx'
import { useDocument } from '../../../store/document.ts'
import { notify } from '../../../store/notices.ts'
import { runsAlike } from '../../../store/run.ts'
import { putOnPage } from '../stage.ts'

export interface PartProps {
  challenge: Challenge
  change: (changes: Partial<SavedChallenge>) => void
}

const COMMON = /\.(receiveBufferBytes|scheme|scheduler|bandwidthMbps|delayMs|queuePackets)$/

const BOUNDS = { min: 'at least', max: 'at most' } as const

function Bounds({
  knob,
  bounded,
  onChange,
}: {
  knob: Knob
  bounded: Bounded
  onChange: (allowed: Allowed) => void
}): ReactElement[] {
  const { parameter } = knob
  const range = parameter.type === 'list' ? parameter.item : parameter.type === 'number' && parameter
  if (!range) return []
  // An empty field names the unit in which a bare number is then read.
  const unit = formatQuantity(2048, range.quantity).replace(/^[\d\s]+/, '')
  return (['min', 'max'] as const).map((end) => {
    // The other bound limits this one.
    const [min, max] =
      end === 'min' ? [range.min, bounded.max ?? range.max] : [bounded.min ?? range.min, range.max]
    const set = (value: number | undefined): void => {
      const next = { ...bounded, [end]: value }
      onChange((next.min ?? next.max) === undefined ? knob.path : next)
    }
    return (
      <label key={end}>
        <span className="muted">{BOUNDS[end]}</span>
        <NumberInput
          aria-label={`${knobLabel(knob)}: ${BOUNDS[end]}`}
          parameter={{ ...range, min, max, whenAbsent: `any ${unit}`.trim() } as NumberParameter}
          value={bounded[end]}
          onChange={set}
        />
      </label>
    )
  })
}

export function AllowedSettings({ challenge, change }: PartProps): ReactElement {
  const { scenario, mayChange } = challenge
  const knobs = useMemo(() => knobsOf(scenario), [scenario])
  const paths = mayChange.map(pathOf)
  const offered = knobOptions(knobs.filter(({ path }) => !paths.includes(path)))
  const common = sort(
    offered.filter(({ value }) => COMMON.test(value)),
    ({ value }) => value.startsWith('links.'),
  )
  const others = offered.filter((option) => !common.includes(option))
  const codePath = `flows.${scenario.flows[measuredFlow(challenge)].id}.options.schedulerCode`
  const forbid = (path: string): void =>
    change({ mayChange: mayChange.filter((each) => pathOf(each) !== path) })
  const allow = (path: string): void => change({ mayChange: [...mayChange, path] })
  return (
    <>
      <h2>Students may change</h2>
      {mayChange.map(boundsOf).map((bounded, index) => {
        const knob = findKnob(scenario, bounded.path)
        return (
          knob.path !== codePath && (
            <div key={knob.path} className="row wrap allowed-setting">
              <span className="grow">{knobLabel(knob)}</span>
              <Bounds
                {...{ knob, bounded }}
                onChange={(next) => change({ mayChange: mayChange.with(index, next) })}
              />
              <IconButton
                className="quiet"
                label={`Forbid ${knobLabel(knob)}`}
                icon={X}
                onClick={() => forbid(knob.path)}
              />
            </div>
          )
        )
      })}
      <Select
        aria-label="Allow a setting"
        prompt={mayChange.length === 0 ? 'Choose at least one setting…' : 'Allow another…'}
        options={[...common.map((option) => ({ ...option, group: 'Common' })), ...others]}
        value={undefined}
        onChange={allow}
      />
      <label className="row">
        <input
          type="checkbox"
          checked={paths.includes(codePath)}
          onChange={({ target }) => (target.checked ? allow : forbid)(codePath)}
        />
        Students write their own scheduler, and the marks put their scores in order
      </label>
    </>
  )
}

export function FurtherNetworks({ challenge, change }: PartProps): ReactElement {
  const { alsoOn = [] } = challenge
  const onPage = useDocument((state) => state.scenario)
  const isNew = ![challenge.scenario, ...alsoOn].some((network) => runsAlike(network, onPage))
  const set = (next: typeof alsoOn): void => change({ alsoOn: next.length > 0 ? next : undefined })
  const remove = (index: number): void => {
    set(alsoOn.toSpliced(index, 1))
    notify('info', 'The network was removed.', { label: 'Put it back', run: () => set(alsoOn) })
  }
  return (
    <>
      <h2>Further networks</h2>
      <p className="muted">
        A student’s choices are also tried on these, and the goals must hold on all. To add one, first change
        the scenario beside this form.
      </p>
      {alsoOn.map((network, index) => (
        <div key={index} className="row">
          <input
            className="input grow"
            aria-label={`Name of network ${index + 2}`}
            placeholder={networkName(challenge, index + 1)}
            maxLength={LIMITS.labelCharacters}
            value={network.title ?? ''}
            onChange={({ target }) =>
              set(alsoOn.with(index, { ...network, title: target.value || undefined }))
            }
          />
          <Button onClick={() => putOnPage({ ...challenge, scenario: network })}>Show</Button>
          <IconButton
            className="quiet"
            label={`Remove network ${index + 2}`}
            icon={X}
            onClick={() => remove(index)}
          />
        </div>
      ))}
      {alsoOn.length < MOST.furtherNetworks && (
        <Button
          disabled={!isNew}
          onClick={() =>
            set([
              ...alsoOn,
              { ...onPage, title: onPage.title === challenge.scenario.title ? undefined : onPage.title },
            ])
          }
        >
          Add the network on the page
        </Button>
      )}
    </>
  )
}
