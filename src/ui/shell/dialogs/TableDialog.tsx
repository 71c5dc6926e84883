import { SlidersHorizontal, Trash2 } from 'lucide-react'
import { type ReactElement, type ReactNode, useState } from 'react'
import { choicesOf } from '../../store/engine.ts'
import { moveEvent } from '../../../scenario/edits/events.ts'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { labelLink } from '../../../scenario/edits/labels.ts'
import { updateLink } from '../../../scenario/edits/links.ts'
import { updateNode } from '../../../scenario/edits/nodes.ts'
import { withScheme } from '../../../scenario/edits/scheme.ts'
import { endsName, linkName, nodeName, pathNames } from '../../../scenario/names.ts'
import { type NumberParameter, PARAMETERS } from '../../../scenario/parameters.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { Scenario, TcpFlow } from '../../../scenario/types.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { Select } from '../../kit/controls/Field.tsx'
import { NameInput } from '../../kit/controls/NameField.tsx'
import { NumberInput } from '../../kit/controls/NumberField.tsx'
import { edit, useDocument } from '../../store/document.ts'
import { select, type Selection } from '../../store/focus.ts'
import { showDialog } from '../../store/layout.ts'
import { showView } from '../../store/views.ts'
import { connect, placeNode, remove } from '../../panels/editor/actions.ts'
import { describeEvent } from '../../panels/feed/events.ts'
import { NODE_KINDS } from '../../panels/inspector/NodeInspector.tsx'
import { NewFlow } from '../../panels/side/Lists.tsx'
import './dialogs.css'

interface Row {
  name: string
  selection: Selection
  cells: ReactNode[]
}

const ROWS_AT_ONCE = 100
const LINK_KEYS = ['bandwidthMbps', 'delayMs', 'queuePackets', 'jitterMs'] as const

function inspect(selection: Selection): void {
  showDialog(null)
  showView('watch')
  select(selection)
}

function Table({ headings, rows }: { headings: string[]; rows: Row[] }): ReactElement | null {
  const [shown, setShown] = useState(ROWS_AT_ONCE)
  if (rows.length === 0) return null
  return (
    <div className="scrolls">
      <table className="table scenario-table">
        <thead>
          <tr>
            {[...headings, 'Actions'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map(({ name, selection, cells }, index) => (
            <tr key={index}>
              <th scope="row">{name}</th>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
              <td>
                <IconButton
                  className="quiet"
                  label={`All settings of ${name}`}
                  icon={SlidersHorizontal}
                  onClick={() => inspect(selection)}
                />
                <IconButton
                  className="quiet"
                  label={`Delete ${name}`}
                  icon={Trash2}
                  onClick={() => remove(selection)}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <Button onClick={() => setShown(shown + ROWS_AT_ONCE)}>{`Show more of the ${rows.length}`}</Button>
      )}
    </div>
  )
}

function numberCell(
  name: string,
  parameter: NumberParameter,
  value: number | undefined,
  change: (scenario: Scenario, value: number) => Scenario,
): ReactElement {
  return (
    <NumberInput
      aria-label={`${parameter.label} of ${name}`}
      {...{ parameter, value }}
      onChange={(typed) => edit((now) => change(now, typed))}
    />
  )
}

const nodeRows = ({ nodes }: Scenario): Row[] =>
  nodes.map(({ id, kind, label }) => ({
    name: id,
    selection: { kind: 'node', id },
    cells: [
      <NameInput
        shown={id}
        aria-label={`Label of ${id}`}
        value={label}
        onChange={(text) => edit((now) => updateNode(now, id, { label: text || undefined }))}
      />,
      <Select
        aria-label={`Kind of ${id}`}
        options={NODE_KINDS}
        value={kind}
        onChange={(value) => edit((now) => updateNode(now, id, { kind: value }))}
      />,
    ],
  }))

const linkRows = (scenario: Scenario): Row[] =>
  scenario.links.map(({ id, loss, ...link }) => ({
    name: `${id} (${endsName(scenario, link)})`,
    selection: { kind: 'link', id },
    cells: [
      <NameInput
        aria-label={`Label of ${id}`}
        value={link.label}
        shown={linkName(scenario, id)}
        onChange={(label) => edit((now) => labelLink(now, id, label))}
      />,
      ...LINK_KEYS.map((key) =>
        numberCell(id, PARAMETERS.link[key], link[key], (now, value) =>
          updateLink(now, id, { [key]: value }),
        ),
      ),
      loss && loss.model !== 'uniform'
        ? loss.model
        : numberCell(id, PARAMETERS.loss.rate, meanLossRate(loss), (now, rate) =>
            updateLink(now, id, { loss: { model: 'uniform', rate } }),
          ),
    ],
  }))

const flowRows = (scenario: Scenario): Row[] =>
  scenario.flows.map((flow) => {
    const { id } = flow
    const cell = (key: string, parameter: NumberParameter, value: number): ReactElement =>
      numberCell(id, parameter, value, (now, typed) => updateFlow(now, id, { [key]: typed }))
    const ownCells = (): Row['cells'] => {
      if (flow.kind === 'sctp')
        return [
          pathNames(scenario, flow)
            .map((name, index) => `${name}: ${flow.paths[index].join(' › ')}`)
            .join('; '),
          <Select
            aria-label={`Scheme of ${id}`}
            options={choicesOf(PARAMETERS.flow.scheme)}
            value={flow.scheme}
            onChange={(scheme) => edit((now) => withScheme(now, id, scheme))}
          />,
          cell('receiveBufferBytes', PARAMETERS.flow.receiveBufferBytes, flow.receiveBufferBytes),
        ]
      const route = flow.path?.join(' › ') ?? 'fewest hops'
      if (flow.kind !== 'tcp')
        return [route, flow.kind, cell('rateMbps', PARAMETERS.crossTraffic.rateMbps, flow.rateMbps)]
      return [
        route,
        <Select<TcpFlow['congestionControl']>
          aria-label={`Congestion control of ${id}`}
          options={PARAMETERS.tcp.congestionControl.choices.map(({ value, label }) => ({
            value,
            label: `TCP ${label}`,
          }))}
          value={flow.congestionControl}
          onChange={(congestionControl) => edit((now) => updateFlow(now, id, { congestionControl }))}
        />,
        'no limit',
      ]
    }
    return {
      name: `${id} (${endsName(scenario, flow)})`,
      selection: { kind: 'flow', id },
      cells: [...ownCells(), cell('startSeconds', PARAMETERS.flow.startSeconds, flow.startSeconds)],
    }
  })

const eventRows = (scenario: Scenario): Row[] =>
  scenario.events.map((event, index) => ({
    name: describeEvent(scenario, event),
    selection: { kind: 'event', index },
    cells: [
      numberCell(`event ${index + 1}`, PARAMETERS.event.atSeconds, event.atSeconds, (now, seconds) =>
        moveEvent(now, index, seconds),
      ),
    ],
  }))

function NewLink({ scenario: { nodes } }: { scenario: Scenario }): ReactElement {
  const options = nodes.map((node) => ({ value: node.id, label: nodeName(node) }))
  const [picked, setPicked] = useState<string[]>([])
  const ends = [0, 1].map((end) => (options.find(({ value }) => value === picked[end]) ?? options[end]).value)
  return (
    <div className="row wrap">
      {['from', 'to'].map((word, end) => (
        <Select
          key={word}
          aria-label={`New link ${word}`}
          options={options}
          value={ends[end]}
          onChange={(id) => setPicked(ends.with(end, id))}
        />
      ))}
      <Button onClick={() => connect(ends[0], ends[1])}>Add a link</Button>
    </div>
  )
}

export default function TableDialog(): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  return (
    <Dialog title="The scenario as a table" wide>
      <Table headings={['Node', 'Label', 'Kind']} rows={nodeRows(scenario)} />
      <div className="row">
        <Button onClick={() => placeNode('host')}>Add a host</Button>
        <Button onClick={() => placeNode('router')}>Add a router</Button>
      </div>
      <Table
        headings={['Link', 'Label', ...LINK_KEYS.map((key) => PARAMETERS.link[key].label), 'Loss']}
        rows={linkRows(scenario)}
      />
      {scenario.nodes.length > 1 && <NewLink scenario={scenario} />}
      <Table headings={['Flow', 'Paths', 'Scheme', 'Buffer or rate', 'Start']} rows={flowRows(scenario)} />
      <div className="row wrap">{scenario.nodes.length > 1 && <NewFlow scenario={scenario} />}</div>
      <Table headings={['Event', 'Time']} rows={eventRows(scenario)} />
    </Dialog>
  )
}
