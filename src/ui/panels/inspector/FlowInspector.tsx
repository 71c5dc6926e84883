import { X } from 'lucide-react'
import type { ReactElement } from 'react'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { nodeName, pathName } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { crossTrafficRoute } from '../../../scenario/routes.ts'
import type { CrossTraffic, Flow, NetworkNode, ParetoFlow, Scenario } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { IconButton } from '../../kit/controls/IconButton.tsx'
import { NumberInput } from '../../kit/controls/NumberField.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { edit } from '../../store/document.ts'
import { setTool } from '../editor/tools.ts'
import { FLOW_KINDS } from '../side/Lists.tsx'
import { Facts, Sheet } from './Sheet.tsx'
import { followFlow } from '../../store/followed.ts'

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

function CrossTrafficFields({ flow }: { flow: CrossTraffic }): ReactElement {
  const own = flow.kind === 'cbr' ? (['packetBytes'] as const) : (['onMs', 'offMs', 'shape'] as const)
  return (
    <>
      <Button onClick={() => setTool({ kind: 'route', flowId: flow.id, pathIndex: 0 })}>Reroute</Button>
      <ParameterFields
        parameters={PARAMETERS.crossTraffic}
        keys={['rateMbps', ...own, 'startSeconds', 'stopSeconds']}
        values={flow}
        onChange={(changes, gesture) => edit((now) => updateFlow(now, flow.id, changes), gesture)}
      />
      {flow.kind === 'pareto' && <SizeMix flow={flow} />}
    </>
  )
}

export function FlowInspector({ scenario, flow }: { scenario: Scenario; flow: Flow }): ReactElement {
  const [from, to] = [flow.from, flow.to].map((id) =>
    nodeName(scenario.nodes.find((node) => node.id === id) as NetworkNode),
  )
  const routes: [string, string][] =
    flow.kind === 'sctp'
      ? flow.paths.map((route, index) => [pathName(index), route.join(', ')])
      : [['Route', crossTrafficRoute(scenario, flow)?.join(', ') ?? 'none yet']]
  return (
    <Sheet
      title={`${FLOW_KINDS.find(({ value }) => value === flow.kind)?.label} ${flow.id}`}
      of={{ kind: 'flow', id: flow.id }}
    >
      <Facts facts={[['From', from], ['To', to], ...routes]} />
      {flow.kind === 'sctp' ? (
        <Button onClick={() => followFlow(flow.id)}>Follow and tune this flow</Button>
      ) : (
        <CrossTrafficFields flow={flow} />
      )}
    </Sheet>
  )
}
