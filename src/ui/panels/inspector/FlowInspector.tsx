import { X } from 'lucide-react'
import type { ReactElement } from 'react'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { linkName, nodeName, pathNames } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type {
  CrossTraffic,
  Flow,
  NetworkNode,
  ParetoFlow,
  Scenario,
  TcpFlow,
} from '../../../scenario/types.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { NumberInput } from '../../kit/controls/NumberField.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { edit } from '../../store/document.ts'
import { setTool } from '../editor/tools.ts'
import { FLOW_KIND_LABELS } from '../side/Lists.tsx'
import { Facts, Sheet } from './Sheet.tsx'
import { followFlow } from '../../store/followed.ts'
import { hasPaths, routesOf } from '../../../scenario/flow-kinds.ts'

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

function Reroute({ flowId }: { flowId: string }): ReactElement {
  return <Button onClick={() => setTool({ kind: 'route', flowId, pathIndex: 0 })}>Reroute</Button>
}

function TcpFields({ flow }: { flow: TcpFlow }): ReactElement {
  return (
    <>
      <Reroute flowId={flow.id} />
      <ParameterFields
        parameters={PARAMETERS.tcp}
        keys={['congestionControl', 'startSeconds', 'stopSeconds']}
        values={flow}
        onChange={(changes, gesture) => edit((now) => updateFlow(now, flow.id, changes), gesture)}
      />
    </>
  )
}

function CrossTrafficFields({ flow }: { flow: CrossTraffic }): ReactElement {
  return (
    <>
      <Reroute flowId={flow.id} />
      <ParameterFields
        parameters={PARAMETERS.crossTraffic}
        keys={['rateMbps', ...CROSS_TRAFFIC_KEYS[flow.kind], 'startSeconds', 'stopSeconds']}
        values={flow}
        onChange={(changes, gesture) => edit((now) => updateFlow(now, flow.id, changes), gesture)}
      />
      {flow.kind === 'pareto' && <SizeMix flow={flow} />}
    </>
  )
}

function OwnFields({ flow }: { flow: Flow }): ReactElement {
  switch (flow.kind) {
    case 'sctp':
      return <Button onClick={() => followFlow(flow.id)}>Follow and tune this flow</Button>
    case 'tcp':
      return <TcpFields flow={flow} />
    case 'cbr':
    case 'pareto':
      return <CrossTrafficFields flow={flow} />
  }
}

export function FlowInspector({ scenario, flow }: { scenario: Scenario; flow: Flow }): ReactElement {
  const [from, to] = [flow.from, flow.to].map((id) =>
    nodeName(scenario.nodes.find((node) => node.id === id) as NetworkNode),
  )
  const over = (route: string[]): string => route.map((id) => linkName(scenario, id)).join(', ')
  const routes: [string, string][] = hasPaths(flow)
    ? flow.paths.map((route, index) => [
        pathNames(scenario, flow)[index],
        route.length > 1 ? over(route) : 'a direct link',
      ])
    : [['Route', over(routesOf(scenario, flow).flat()) || 'none yet']]
  return (
    <Sheet title={`${FLOW_KIND_LABELS[flow.kind]} ${flow.id}`} of={{ kind: 'flow', id: flow.id }}>
      <Facts facts={[['From', from], ['To', to], ...routes]} />
      <OwnFields flow={flow} />
    </Sheet>
  )
}
