/** Where single packets are: for the rings around them, and for a click. */
import { least, range } from 'd3'
import { indexOfRow, queuedAt, sentBetween } from '../../../run/queries/link-use.ts'
import { hopsAt } from '../../../run/queries/on-links.ts'
import { hopsByTsn } from '../../../run/queries/tsn-index.ts'
import { hasDetail, seriesCovering, valueAt } from '../../../run/series.ts'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Box, RingKind } from '../../kit/canvas/marks.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import type { Followed } from '../../store/followed.ts'
import { plateOn } from './geometry.ts'
import { boxBetween } from './paint-pipe.ts'
import { boxInQueue } from './paint-queue.ts'
import { type LaneNow, lanesNow, type Scene } from './scene.ts'
import { covers } from './space.ts'

const REACH_PX = 4

/** The TSN that the receiver needs next. */
export function awaitedTsn({ run, flowIndex }: Followed, seconds: number): number {
  return valueAt(seriesCovering(run, seconds).flows[flowIndex].cumulativeTsn, seconds) + 1
}

/** In its link's frame, by its index among the lane's sendings. */
export function boxOfPacket(scene: Scene, now: LaneNow, index: number): Box {
  const { starts, ends } = now.sendings
  if (starts[index] <= now.seconds || !now.lane.isPipe) return boxBetween(now, starts[index], ends[index], 2)
  return boxInQueue(scene, now, index - queuedAt(scene.run, now.sendings, now.seconds)[0])
}

/** The rows of the hops that have a ring at a moment. */
export function ringedRows(scene: Scene, seconds: number): [row: number, kind: RingKind][] {
  const { run, flowIndex, tsn, packetId } = scene
  const { hops } = run.detail
  const rowsOf = (own: number | null): number[] =>
    own === null
      ? []
      : hopsByTsn(run, flowIndex)
          .rows(own)
          .filter((row) => hops.enterSeconds[row] <= seconds && seconds < hops.arriveSeconds[row])
  const awaited = isTransfer(run.scenario.flows[flowIndex]) ? rowsOf(awaitedTsn(scene, seconds)) : []
  const picked =
    packetId === null ? [] : hopsAt(hops, seconds).filter((row) => hops.packetId[row] === packetId)
  return [
    ...awaited.map((row): [number, RingKind] => [row, 'awaited']),
    ...[...rowsOf(tsn), ...picked].map((row): [number, RingKind] => [row, 'followed']),
  ]
}

/** Undefined in a blurred pipe, where no single packet is shown. */
export function boxOfRow(scene: Scene, now: LaneNow, row: number): Box | undefined {
  const index = indexOfRow(now.sendings, row)
  return now.isBlurred && now.sendings.starts[index] <= now.seconds
    ? undefined
    : boxOfPacket(scene, now, index)
}

/** The id of the packet that is painted at a point of the picture. */
export function packetAt(scene: Scene, point: Point, seconds: number): number | undefined {
  const { run, geometry } = scene
  if (!hasDetail(run, seconds)) return undefined
  const near = geometry.links
    .filter((link) =>
      covers(
        plateOn(link, { x: link.lengthPx / 2, y: 0, width: link.lengthPx, height: link.roomPx }),
        point,
        REACH_PX,
      ),
    )
    .flatMap((link) => lanesNow(scene, link, seconds))
    .flatMap((now) => {
      const [first, end] = queuedAt(run, now.sendings, seconds)
      const from = now.isBlurred ? first : sentBetween(now.sendings, seconds - now.spanSeconds, seconds)[0]
      return range(from, end).flatMap((index) => {
        const { x, y, width, height } = boxOfPacket(scene, now, index)
        const plate = plateOn(now.link, { x: x + width / 2, y: y + height / 2, width, height })
        const distance = covers(plate, point) ? 0 : Math.hypot(plate.x - point.x, plate.y - point.y)
        const row = now.sendings.rows[index]
        return covers(plate, point, REACH_PX) && run.detail.hops.arriveSeconds[row] > seconds
          ? { row, distance }
          : []
      })
    })
  const nearest = least(near, ({ distance }) => distance)
  return nearest && run.detail.hops.packetId[nearest.row]
}
