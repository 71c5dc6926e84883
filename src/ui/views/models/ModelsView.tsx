import { greatestIndex } from 'd3'
import { type ReactElement, useMemo } from 'react'
import { VARIED_INPUTS } from '../../../experiments/models/curves.ts'
import { inputsOfFlow, type ModelInputs } from '../../../experiments/models/inputs.ts'
import { numberedPathName, pathNames } from '../../../scenario/names.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { formatPercent } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { SelectField } from '../../kit/controls/Field.tsx'
import { NumberField } from '../../kit/controls/NumberField.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { NeedsFlow, type Subject } from '../../kit/workbench/NeedsFlow.tsx'
import { useDocument } from '../../store/document.ts'
import { useViewSettings } from '../../store/views.ts'
import { Assumptions } from './Assumptions.tsx'
import { CurveCard, VARIED_AXES } from './CurveCard.tsx'
import { DistributionCard } from './DistributionCard.tsx'
import './models.css'
import { RoundCard } from './RoundCard.tsx'
import { INPUT_PARAMETERS, MODELS_SETTINGS, STEP_PARAMETER } from './settings.ts'
import { SplitCard } from './SplitCard.tsx'

const LOSS_MODELS = [
  { value: 'independent', label: 'Independent' },
  { value: 'correlated', label: 'Correlated' },
] as const
const SPLIT_MODELS = [
  { value: 'markov', label: 'Markov' },
  { value: 'renewal', label: 'Renewal' },
] as const

const ADDED_LOSS_RATE = 0.01

function Models({ scenario, flowIndex }: Subject): ReactElement {
  const flow = scenario.flows[flowIndex] as SctpFlow
  const [settings, save] = useViewSettings('models', MODELS_SETTINGS)
  // Settings that do not mention it are of the scenario's own figures.
  const isUntouched = useDocument((document) => document.settings.models === undefined)
  const addsLoss = settings.addsLoss ?? isUntouched
  const change: typeof save = (changes) => save({ addsLoss, ...changes })
  const ofFlow = inputsOfFlow(scenario, flow) as ModelInputs
  const isLossAdded = addsLoss && !settings.inputs && ofFlow.paths.every((path) => path.lossRate === 0)
  const lossy = { ...ofFlow, paths: ofFlow.paths.map((path) => ({ ...path, lossRate: ADDED_LOSS_RATE })) }
  const { varied, lossModel, splitModel, stepPackets } = settings
  // By value, so that a change to another setting starts no work again.
  const inputsKey = JSON.stringify(settings.inputs ?? (isLossAdded ? lossy : ofFlow))
  const inputs = useMemo(() => JSON.parse(inputsKey) as ModelInputs, [inputsKey])
  const { paths, bufferBytes } = inputs
  // Inputs of its own may have more paths than the flow.
  const names = useMemo(() => {
    const named = pathNames(scenario, flow)
    return paths.map((_, index) => named[index] ?? numberedPathName(index))
  }, [scenario, flow, paths])
  const hasLoss = addsLoss && paths.some((path) => path.lossRate > 0)
  const speeds = paths.map((path) => (hasLoss && path.lossRate === 0 ? 0 : path.bandwidthMbps))
  const pathIndex = Math.min(settings.pathIndex ?? greatestIndex(speeds) ?? 0, paths.length - 1)
  const own = useMemo(() => ({ ...paths[pathIndex], bufferBytes }), [paths, pathIndex, bufferBytes])
  const request = useMemo(() => ({ inputs: own, varied, lossModel }), [own, varied, lossModel])
  const splitRequest = useMemo(
    () => ({ inputs, model: splitModel, lossModel, stepPackets }),
    [inputs, splitModel, lossModel, stepPackets],
  )
  const reset = (): void => change({ inputs: undefined, addsLoss: false })
  const changePath = (changes: object): void =>
    change({
      pathIndex,
      inputs: { ...inputs, paths: paths.with(pathIndex, { ...paths[pathIndex], ...changes }) },
    })
  return (
    <div className="workbench models">
      <section className="card stack" aria-label="Inputs">
        <SelectField
          label="Path"
          options={names.map((label, value) => ({ value, label }))}
          value={pathIndex}
          onChange={(index) => change({ pathIndex: index })}
        />
        <ParameterFields
          parameters={INPUT_PARAMETERS}
          keys={['bandwidthMbps', 'delayMs', 'lossRate']}
          values={own}
          onChange={changePath}
        />
        <NumberField
          parameter={INPUT_PARAMETERS.bufferBytes}
          value={bufferBytes}
          onChange={(bytes) => change({ inputs: { ...inputs, bufferBytes: bytes } })}
        />
        {isLossAdded && (
          <p className="small muted">
            The models are about random loss. This scenario has none, so we added{' '}
            <span>{formatPercent(ADDED_LOSS_RATE)}</span>.{' '}
            <button type="button" className="link-button" onClick={reset}>
              Take it away
            </button>
          </p>
        )}
        {settings.inputs && <Button onClick={reset}>Back to the scenario’s figures</Button>}
        <SelectField
          label="Plot against"
          options={VARIED_INPUTS.map((value) => ({ value, label: VARIED_AXES[value].label }))}
          value={varied}
          onChange={(value) => change({ varied: value })}
        />
        <Section title="Model options">
          <SelectField
            label="Losses"
            help="Correlated: once a packet is lost, so is the rest of its round. The simulated points always have independent loss."
            options={LOSS_MODELS}
            value={lossModel}
            onChange={(value) => change({ lossModel: value })}
          />
        </Section>
        <Assumptions {...{ scenario, flow }} inputs={own} />
      </section>
      <div className="results">
        <div className="card model-lead">
          <CurveCard request={request} pathName={names[pathIndex]} />
        </div>
        <div className="card model-others">
          <Section title="How should the paths share the receive buffer?">
            <SplitCard request={splitRequest} flow={flow} names={names} />
            <div className="model-options">
              <SelectField
                label="Split by"
                options={SPLIT_MODELS}
                value={splitModel}
                onChange={(value) => change({ splitModel: value })}
              />
              <NumberField
                parameter={STEP_PARAMETER}
                value={stepPackets}
                onChange={(value) => change({ stepPackets: value })}
              />
            </div>
          </Section>
          <Section title="How large is the congestion window under loss?">
            <DistributionCard request={request} />
          </Section>
          <Section title="What does resending late packets gain?">
            <RoundCard inputs={own} />
          </Section>
        </div>
      </div>
    </div>
  )
}

export default function ModelsView(): ReactElement {
  return <NeedsFlow>{(subject) => <Models {...subject} />}</NeedsFlow>
}
