import { X } from 'lucide-react'
import type { ReactElement } from 'react'
import { changeFlowKind, reverseFlow, updateFlow } from '../../../scenario/edits/flows.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { linkName, nodeNameById, pathNames } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { CrossTraffic, Flow, ParetoFlow, Scenario, TcpFlow } from '../../../scenario/types.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { SelectField } from '../../kit/controls/Field.tsx'
import { NumberInput } from '../../kit/controls/NumberField.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { edit } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { setTool } from '../editor/tools.ts'
import { FLOW_KIND_LABELS, FLOW_KINDS } from '../side/Lists.tsx'
import { Facts, Sheet } from './Sheet.tsx'
import { followFlow } from '../../store/followed.ts'
import { hasPaths, isTcp, routesOf } from '../../../scenario/flow-kinds.ts'

function SizeMix({ flow: { id, packetSizes } }: { flow: ParetoFlow }): ReactElement {
  const change = (sizes: ParetoFlow['packetSizes']): unknown =>
    edit((now) => updateFlow(now, id, { packetSizes: sizes }))
  return (
    <>
      <h3>Packet sizes and their shares</h3>
      {packetSizes.map((size, index) => (
        <div key={index} className="row wrap size-mix">
          {(['bytes', 'share'] as const).map((key) => (
            <NumberInput
              key={key}
              aria-label={`${PARAMETERS.packetSize[key].label} ${index + 1}`}
              parameter={PARAMETERS.packetSize[key]}
              value={size[key]}
              onChange={(value) => change(packetSizes.with(index, { ...size, [key]: value }))}
            />
          ))}
          <IconButton
            label={`Remove size ${index + 1}`}
            icon={X}
            disabled={packetSizes.length === 1}
            onClick={() => change(packetSizes.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button
        disabled={packetSizes.length >= LIMITS.packetSizes}
        onClick={() => change([...packetSizes, { bytes: 1000, share: 0.25 }])}
      >
        Add a size
      </Button>
    </>
  )
}

const CROSS_TRAFFIC_KEYS = { cbr: ['packetBytes'], pareto: ['onMs', 'offMs', 'shape'] } as const

/** A TCP flow's own settings, or those of cross traffic. */
export function SingleRouteFields({ flow }: { flow: TcpFlow | CrossTraffic }): ReactElement {
  const onChange = (changes: object, gesture?: string): unknown =>
    edit((now) => updateFlow(now, flow.id, changes), gesture)
  return (
    <>
      <Button onClick={() => setTool({ kind: 'route', flowId: flow.id, pathIndex: 0 })}>Reroute</Button>
      {isTcp(flow) ? (
        <ParameterFields
          parameters={PARAMETERS.tcp}
          keys={['congestionControl', 'startSeconds', 'stopSeconds']}
          values={flow}
          onChange={onChange}
        />
      ) : (
        <ParameterFields
          parameters={PARAMETERS.crossTraffic}
          keys={['rateMbps', ...CROSS_TRAFFIC_KEYS[flow.kind], 'startSeconds', 'stopSeconds']}
          values={flow}
          onChange={onChange}
        />
      )}
      {flow.kind === 'pareto' && <SizeMix flow={flow} />}
    </>
  )
}

/** What every flow has: a kind and a direction. */
export function FlowBasics({
  flow,
  onKindChange,
}: {
  flow: Flow
  onKindChange: (kind: Flow['kind']) => void
}): ReactElement {
  return (
    <>
      <SelectField label="Kind" options={FLOW_KINDS} value={flow.kind} onChange={onKindChange} />
      <Button onClick={() => edit((now) => reverseFlow(now, flow.id))}>Swap sender and receiver</Button>
    </>
  )
}

export function FlowInspector({ scenario, flow }: { scenario: Scenario; flow: Flow }): ReactElement {
  const [from, to] = [flow.from, flow.to].map((id) => nodeNameById(scenario, id))
  const over = (route: string[]): string => route.map((id) => linkName(scenario, id)).join(', ')
  const routes: [string, string][] = hasPaths(flow)
    ? flow.paths.map((route, index) => [
        pathNames(scenario, flow)[index],
        route.length > 1 ? over(route) : 'a direct link',
      ])
    : [['Route', over(routesOf(scenario, flow).flat()) || 'none yet']]
  const setKind = (kind: Flow['kind']): void => {
    const changed = edit((now) => changeFlowKind(now, flow.id, kind))?.flows[scenario.flows.indexOf(flow)]
    if (changed) select({ kind: 'flow', id: changed.id })
  }
  return (
    <Sheet title={`${FLOW_KIND_LABELS[flow.kind]}: ${flow.id}`} of={{ kind: 'flow', id: flow.id }}>
      <Facts facts={[['From', from], ['To', to], ...routes]} />
      <FlowBasics flow={flow} onKindChange={setKind} />
      {hasPaths(flow) ? (
        <Button onClick={() => followFlow(flow.id)}>Follow and tune this flow</Button>
      ) : (
        <SingleRouteFields flow={flow} />
      )}
    </Sheet>
  )
}
