import { lazy, type ReactElement } from 'react'
import { layoutOf } from '../../../run/queries/per-flow.ts'
import { dropEventFor, hopsAt, isDrop, linkOf } from '../../../run/queries/on-links.ts'
import { EventKind, Fate } from '../../../run/codes.ts'
import type { Run } from '../../../run/types.ts'
import { addEvent } from '../../../scenario/edits/events.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import { linkName } from '../../../scenario/names.ts'
import { CHUNK_NAMES } from '../../../scenario/types.ts'
import { counted, formatPercent, formatSeconds, formatSize } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { OnDemand } from '../../kit/controls/OnDemand.tsx'
import { Term } from '../../kit/controls/Term.tsx'
import { useLayout } from '../../store/layout.ts'
import { usePlayheadSeconds } from '../../store/playback.ts'
import { chunkLabel } from '../../kit/words.ts'
import { useIsNetworkLocked } from '../../store/quiz.ts'
import { edit } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { packetName } from '../feed/happenings.ts'
import { Facts, Sheet } from './Sheet.tsx'
import { followFlow, pathNameOfHop } from '../../store/followed.ts'

const SeenAtPick = lazy(() => import('../code/SeenAtPick.tsx'))

const PACKETS_LISTED = 100

function placeOf({ scenario, detail: { hops } }: Run, row: number, seconds: number): string {
  const link = linkName(scenario, linkOf(scenario, hops.channel[row]).id)
  const share = (seconds - hops.departSeconds[row]) / (hops.arriveSeconds[row] - hops.departSeconds[row])
  return share < 0 ? `in the queue of ${link}` : `${formatPercent(share)} across ${link}`
}

/** Only of a chunk that is a fragment. */
function placeInMessage(run: Run, row: number): string | false {
  const { flow, tsn } = run.detail.hops
  const layout = layoutOf(run, flow[row])
  const message = layout.messageOf(tsn[row])
  const before = layout.firstTsnOf(message) - 1
  const fragments = layout.lastTsnOf(message) - before
  return fragments > 1 && `${message + 1}, fragment ${tsn[row] - before} of ${fragments}`
}

function PacketFields({ run, row, seconds }: { run: Run; row: number; seconds: number }): ReactElement {
  const { hops, events } = run.detail
  const locked = useIsNetworkLocked()
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const chunk = CHUNK_NAMES[hops.chunk[row]]
  const [isData, isSack] = [chunk === 'DATA', chunk === 'SACK']
  const isSegment = chunk === 'TCP_DATA'
  const isOfSctp = isTransfer(run.scenario.flows[hops.flow[row]])
  const first = events.packetId.indexOf(hops.packetId[row])
  const sent = events.kind[first] === EventKind.Send ? first : undefined
  const flowId = run.scenario.flows[hops.flow[row]].id
  const isScripted = isData && Boolean(run.schedulerOutput?.[hops.flow[row]])
  const isMarked = hops.fate[row] === Fate.DroppedByUser
  return (
    <Sheet title={`Packet: ${packetName(run, row)}`}>
      {isScripted && hops.attempt[row] > 0 && (
        <p className="muted">This is a resend, so pick did not choose its path.</p>
      )}
      {isScripted && hops.attempt[row] === 0 && sent !== undefined && (
        <OnDemand name="What pick saw">
          <SeenAtPick
            run={run}
            flowIndex={hops.flow[row]}
            tsn={hops.tsn[row]}
            sentSeconds={events.seconds[sent]}
          />
        </OnDemand>
      )}
      <Facts
        facts={[
          [<Term key="" name="Chunk" />, isOfSctp && chunkLabel(chunk)],
          ['Flow', isOfSctp ? `${flowId}, ${pathNameOfHop(run, row)}` : flowId],
          [<Term key="" name="TSN" />, isData && hops.tsn[row]],
          ['Has all segments to', chunk === 'TCP_ACK' && hops.tsn[row]],
          [
            'Sending',
            (isData || isSegment) &&
              (hops.attempt[row] === 0 ? 'first' : `retransmission ${hops.attempt[row]}`),
          ],
          ['Message', isData && placeInMessage(run, row)],
          ['Stream', isData && sent !== undefined && events.b[sent] + 1],
          [<Term key="" name="Cumulative ack" />, isSack && hops.tsn[row]],
          [<Term key="" name="a_rwnd" />, isSack && sent !== undefined && formatSize(events.a[sent])],
          [
            <Term key="" name="Gap block">
              Gap blocks
            </Term>,
            isSack && sent !== undefined && events.b[sent],
          ],
          ['Size', counted(hops.bytes[row], 'byte')],
          ['Sent', sent !== undefined && formatSeconds(events.seconds[sent])],
          ['Now', placeOf(run, row, seconds)],
          [
            isDrop(hops.fate[row]) ? 'Will be lost' : 'Across at',
            !hidesFuture && formatSeconds(hops.arriveSeconds[row]),
          ],
        ]}
      />
      <div className="row wrap">
        <Button
          disabled={locked || isMarked}
          onClick={() => edit((now) => addEvent(now, dropEventFor(run, row, seconds)))}
        >
          {isMarked ? 'Will be dropped' : 'Drop it'}
        </Button>
        {isData && <Button onClick={() => followFlow(flowId, hops.tsn[row])}>Follow this TSN</Button>}
      </div>
    </Sheet>
  )
}

/** One packet's fields; or, as the network picture in words, all that are under way. */
export function PacketInspector({ run, packetId }: { run: Run; packetId: number | null }): ReactElement {
  const seconds = usePlayheadSeconds()
  const { hops } = run.detail
  const rows = hopsAt(hops, seconds)
  const chosen = rows.find((row) => hops.packetId[row] === packetId)
  if (chosen !== undefined) return <PacketFields {...{ run, seconds }} row={chosen} />
  return (
    <Sheet title={`${counted(rows.length, 'packet')} under way`}>
      {packetId !== null && <p className="muted">The packet that you picked is not on a link now.</p>}
      <ul>
        {rows.slice(0, PACKETS_LISTED).map((row) => (
          <li key={hops.packetId[row]}>
            <button
              type="button"
              className="link-button"
              onClick={() => select({ kind: 'packet', packetId: hops.packetId[row] })}
            >
              {`${packetName(run, row)}, ${placeOf(run, row, seconds)}`}
            </button>
          </li>
        ))}
      </ul>
      {rows.length > PACKETS_LISTED && (
        <p className="muted">{`These are the ${PACKETS_LISTED} that arrive first.`}</p>
      )}
    </Sheet>
  )
}
