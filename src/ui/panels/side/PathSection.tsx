import { least } from 'd3'
import type { ReactElement } from 'react'
import { wayOf } from '../../../scenario/link-ways.ts'
import { labelPath } from '../../../scenario/edits/labels.ts'
import { activePathsAt, removePath, setPathActive } from '../../../scenario/edits/paths.ts'
import { endsName, linkName, pathNames } from '../../../scenario/names.ts'
import { pathFigures } from '../../../scenario/path-figures.ts'
import { withRunMeans } from '../../../scenario/played-trace.ts'
import type { Link, Scenario, SctpFlow } from '../../../scenario/types.ts'
import { formatMbps, formatMs } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { NameField } from '../../kit/controls/NameField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { edit } from '../../store/document.ts'
import { usePlayback } from '../../store/playback.ts'
import { setTool } from '../editor/tools.ts'
import { CutButton, LinkBasics } from './LinkBasics.tsx'

interface Props {
  scenario: Scenario
  flow: SctpFlow
  index: number
}

function PathActions({ scenario, flow, index, link }: Props & { link: Link }): ReactElement {
  const isActive = usePlayback(({ seconds }) => activePathsAt(scenario, flow, seconds).includes(index))
  const toggle = (): unknown =>
    edit((now) => setPathActive(now, flow, index, usePlayback.getState().seconds, !isActive))
  return (
    <div className="row wrap">
      <CutButton linkId={link.id} />
      {flow.paths.length > 1 && (
        <Button
          title="A path that is taken out gets no new data and no resends, even if all the others fail."
          onClick={toggle}
        >
          {isActive ? 'Take out now' : 'Put back now'}
        </Button>
      )}
      <Button onClick={() => setTool({ kind: 'route', flowId: flow.id, pathIndex: index })}>Reroute</Button>
      <Button
        disabled={flow.paths.length === 1}
        onClick={() => edit((now) => removePath(now, flow.id, index))}
      >
        Remove
      </Button>
    </div>
  )
}

export function PathSection(props: Props): ReactElement {
  const { scenario, flow, index } = props
  const links = flow.paths[index].map((id) => scenario.links.find((link) => link.id === id) as Link)
  const name = pathNames(scenario, flow)[index]
  const levelled = withRunMeans(scenario)
  const mbpsOf = (link: Link): number =>
    wayOf(levelled.links[scenario.links.indexOf(link)], false).bandwidthMbps
  const narrowest = least(links, mbpsOf) as Link
  const { bandwidthMbps, delayMs } = pathFigures(levelled, flow, index)
  return (
    <Section
      title={name}
      note={`${formatMbps(bandwidthMbps)} · ${formatMs(delayMs)}${flow.backupPaths?.includes(index) ? ' · backup' : ''}`}
      pathIndex={index}
      startsOpen={index === 0}
    >
      {links.length === 1 ? (
        <LinkBasics link={narrowest} />
      ) : (
        links.map((link) => (
          <Section
            key={link.id}
            title={
              linkName(scenario, link.id) === name ? endsName(scenario, link) : linkName(scenario, link.id)
            }
            note={`${formatMbps(mbpsOf(link))} · ${formatMs(link.delayMs)}`}
            startsOpen={link === narrowest}
          >
            <LinkBasics link={link} />
          </Section>
        ))
      )}
      <Section title="Name, cut, reroute or remove">
        <NameField
          value={flow.pathLabels?.[index] || (links.length === 1 ? narrowest.label : undefined)}
          shown={name}
          onChange={(label) => edit((now) => labelPath(now, flow.id, index, label))}
        />
        <PathActions {...props} link={narrowest} />
      </Section>
    </Section>
  )
}
