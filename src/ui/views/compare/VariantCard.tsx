import { Eye, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { choicesOf } from '../../store/engine.ts'
import { findIdleOptions, usefulKnobs } from '../../../experiments/idle-options.ts'
import { type Knob, knobLabel, knobsOf, type Value } from '../../../experiments/knobs.ts'
import { describeChange, ONLY_PATH, type VariantChange } from '../../../experiments/variants.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { colourOf } from '../../kit/charts/shapes.ts'
import { Select } from '../../kit/controls/Field.tsx'
import { EnlargeButton } from '../../kit/controls/Enlarge.tsx'
import { Guarded } from '../../kit/controls/Guarded.tsx'
import { IconButton } from '../../kit/controls/Button.tsx'
import { ParameterField } from '../../kit/controls/ParameterField.tsx'
import { goodputOf, messageDelayOf } from '../../kit/run-names.ts'
import { usePalette } from '../../kit/styles/palette.ts'
import { IdleNotes, knobOptions } from '../../kit/workbench/knobs.tsx'
import type { Subject } from '../../kit/workbench/NeedsFlow.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { openScenario } from '../../store/document.ts'
import type { Followed } from '../../store/followed.ts'
import { useLayout } from '../../store/layout.ts'
import { usePlayback } from '../../store/playback.ts'
import { showView } from '../../store/views.ts'
import { RunPicture } from '../../panels/picture/RunPicture.tsx'
import { schemePath, startingValue, type Variant, withChange } from './variants.ts'

interface Props extends Subject {
  variant: Variant
  /** Some variant has settings to name, so every card keeps a line for them. */
  namesSettings: boolean
  /** A projector has no room for the buffers. */
  isCompact: boolean
  followed: Followed | undefined
  onChange: (changes: VariantChange[]) => void
  onRemove?: () => void
}

/** Timed messages give most variants the same goodput, so their delay stands beside it. */
function describeResult(followed: Followed): string {
  return [`${goodputOf(followed)} Mbps`, messageDelayOf(followed)].filter(Boolean).join(' · ')
}

export function VariantCard({
  variant,
  namesSettings,
  isCompact,
  followed,
  onChange,
  onRemove,
  ...subject
}: Props): ReactElement {
  const { letter, changes, scenario, problem } = variant
  const locked = useAppearance((appearance) => appearance.locked)
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const palette = usePalette()
  const knobs = knobsOf(subject.scenario)
  const ofScheme = schemePath(subject)
  const knobAt = (path: string): Knob | undefined => knobs.find((knob) => knob.path === path)
  const set = (path: string, value: Value | undefined): void =>
    onChange(withChange(subject, changes, path, value))
  // The variants share the seed and the length of the run.
  const free = usefulKnobs(scenario ?? subject.scenario).filter(
    ({ path, owner }) =>
      knobAt(path) && owner !== 'Run' && path !== ofScheme && changes.every((change) => change.path !== path),
  )
  const watch = (): void => {
    if (scenario) openScenario(scenario, usePlayback.getState().seconds)
    showView('watch')
  }
  return (
    <section className="card variant enlargeable" aria-label={`Variant ${letter}`}>
      <fieldset className="stack" disabled={locked}>
        <div className="row wrap">
          <h2 style={{ color: colourOf(variant.look.colour, palette, 'text') }}>{letter}</h2>
          <Select
            aria-label={`Scheme of ${letter}`}
            options={choicesOf(PARAMETERS.flow.scheme)}
            value={String(changes.find(({ path }) => path === ofScheme)?.value ?? knobAt(ofScheme)?.value)}
            onChange={(value) => set(ofScheme, value)}
          />
          <Select
            aria-label={`Change something else in ${letter}`}
            prompt="Change…"
            options={knobOptions(free)}
            value={undefined}
            onChange={(path: string) => set(path, startingValue(knobAt(path) as Knob))}
          />
          {namesSettings && <p className="variant-settings">{variant.settings.join(' · ')}</p>}
          <strong className="grow goodput">{followed && !hidesFuture && describeResult(followed)}</strong>
          <IconButton
            className="quiet"
            label={`Open ${letter} in Watch`}
            icon={Eye}
            disabled={!scenario}
            onClick={watch}
          />
          {onRemove && (
            <IconButton className="quiet" label={`Remove ${letter}`} icon={X} onClick={onRemove} />
          )}
        </div>
      </fieldset>
      <fieldset className="stack variant-changes" disabled={locked}>
        {changes.map(({ path, value }) => {
          const knob = knobAt(path)
          const fits =
            knob &&
            value !== null &&
            typeof value === typeof startingValue(knob) &&
            Array.isArray(value) === Array.isArray(knob.value)
          return (
            path !== ofScheme && (
              <div key={path} className="row">
                <div className="grow">
                  {fits ? (
                    <ParameterField
                      label={knobLabel(knob)}
                      parameter={knob.parameter}
                      value={value}
                      onChange={(next) => set(path, next)}
                    />
                  ) : path === ONLY_PATH || (knob && value === null) ? (
                    describeChange(subject, { path, value })
                  ) : (
                    path
                  )}
                </div>
                <IconButton
                  className="quiet"
                  label={`Undo the change to ${knob ? knobLabel(knob) : path}`}
                  icon={X}
                  onClick={() => set(path, undefined)}
                />
              </div>
            )
          )
        })}
      </fieldset>
      {scenario && <IdleNotes options={findIdleOptions(scenario)} />}
      {problem && (
        <p className="trouble" role="alert">
          {problem}
        </p>
      )}
      {followed && (
        <Guarded name={`Variant ${letter}`}>
          <RunPicture {...followed} compact={isCompact} />
        </Guarded>
      )}
      <EnlargeButton name={`Variant ${letter}`} />
    </section>
  )
}
