import { group, max } from 'd3'
import { dropsBetween, hopsAt } from '../../../run/queries/on-links.ts'
import { rejectionsBetween } from '../../../run/queries/rejections.ts'
import { blockageAt } from '../../../run/queries/window.ts'
import { hasDetail, seriesCovering, valueAt } from '../../../run/series.ts'
import { Chunk } from '../../../run/codes.ts'
import { isUnderLabel, keptClear } from './clearance.ts'
import { dropped, queued, rejected } from './halted-sprites.ts'
import { keyOf } from './key.ts'
import { addMoving } from './moving-sprites.ts'
import { caption, curveOf, type RingOf, type Scene } from './scene.ts'
import type { Sprite } from './sprite.ts'

const MOST_DROPS = 12
const LEAST_CAPTIONED_HOST_PX = 42

function hostCaptions(scene: Scene, seconds: number, missingTsn: number | undefined): Sprite[] {
  const { run, flowIndex, geometry, palette } = scene
  const flow = run.scenario.flows[flowIndex]
  if (!flow) return []
  const { nextTsn, cumulativeTsn } = seriesCovering(run, seconds).flows[flowIndex]
  const lines = [
    [flow.from, 'next TSN', 'next', valueAt(nextTsn, seconds, 1), palette.muted],
    missingTsn === undefined
      ? ([flow.to, 'has all to', 'has', valueAt(cumulativeTsn, seconds), palette.muted] as const)
      : ([flow.to, 'waits for', 'lacks', missingTsn, palette.trouble] as const),
  ] as const
  return lines.flatMap(([id, words, word, tsn, colour]) => {
    const host = geometry.nodes.get(id)
    if (!host || host.height < LEAST_CAPTIONED_HOST_PX * geometry.scale) return []
    const text = `${host.width > 96 * geometry.scale ? words : word} ${tsn}`
    return caption(scene, { x: host.x, y: host.y + host.height * 0.2 }, text, colour, 10.5)
  })
}

/** Rings go to the packet or TSN in focus, and to the chunk that the blocked buffer waits for. */
function ringsFor({ run, flowIndex, palette, tsn, packetId }: Scene, missingTsn: number | undefined): RingOf {
  const { hops } = run.detail
  return (row) => {
    if (hops.packetId[row] === packetId) return palette.text
    if (hops.flow[row] !== flowIndex || hops.chunk[row] !== Chunk.DATA) return undefined
    if (hops.tsn[row] === tsn) return palette.text
    return hops.tsn[row] === missingTsn ? palette.trouble : undefined
  }
}

/** Everything that moves, as it is at a moment. */
export function spritesAt(scene: Scene, seconds: number): Sprite[] {
  const { hops } = scene.run.detail
  const blockage = blockageAt(scene.run, scene.flowIndex, seconds)
  const missingTsn =
    blockage?.cause === 'hole'
      ? valueAt(scene.run.detail.series.flows[scene.flowIndex].cumulativeTsn, seconds) + 1
      : undefined
  const ringOf = ringsFor(scene, missingTsn)
  const onHosts = hostCaptions(scene, seconds, missingTsn)
  if (!hasDetail(scene.run, seconds)) return onHosts
  const sprites: Sprite[] = []
  const queues: number[][] = []
  for (const [channel, rows] of group(hopsAt(hops, seconds), (row) => hops.channel[row])) {
    const curve = curveOf(scene, channel)
    if (!curve) continue
    const waitingFrom = rows.findIndex((row) => hops.departSeconds[row] > seconds)
    addMoving(sprites, scene, waitingFrom < 0 ? rows : rows.slice(0, waitingFrom), curve, seconds)
    if (waitingFrom >= 0) queues.push(rows.slice(waitingFrom))
  }
  const named = new Set<number>()
  for (const row of dropsBetween(hops, seconds - scene.lingerSeconds, seconds, MOST_DROPS)) {
    sprites.push(...dropped(scene, row, !named.has(hops.channel[row])))
    named.add(hops.channel[row])
  }
  const rejection = rejectionsBetween(scene.run, scene.flowIndex, seconds - scene.lingerSeconds, seconds).at(
    -1,
  )
  if (rejection) sprites.push(...rejected(scene, rejection))
  const longest = max(queues, (rows) => rows.length) ?? 0
  const stacks = queues.flatMap((rows) => queued(scene, rows, longest, ringOf))
  // Packets pass over the bars, and the captions of drops choose their room before those of queues.
  sprites.unshift(...stacks.filter(({ text }) => !text))
  sprites.push(...stacks.filter(({ text }) => text))
  const lifted: Sprite[] = []
  // A packet in a short queue may have several bars.
  const ringed = new Map(
    sprites.filter(({ row }) => row !== undefined && ringOf(row)).map((each) => [each.row, each]),
  )
  for (const packet of ringed.values()) {
    const { row, x, y, width, height } = packet
    const ring: Sprite = {
      shape: 'pill',
      x,
      y,
      width: width + 8,
      height: height + 8,
      stroke: ringOf(row as number),
    }
    if (isUnderLabel(packet, scene)) lifted.push({ ...ring, fill: scene.palette.surface }, packet)
    else sprites.push(ring)
  }
  return keptClear(scene, sprites.concat(keyOf(scene, named.size > 0))).concat(lifted, onHosts)
}
