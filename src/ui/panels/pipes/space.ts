import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'

/** A rectangle about its centre, turned by `angle` radians. */
export interface Plate extends Point, Size {
  angle?: number
}

const CELL_PX = 2
/** Stands in for 0 as a divisor. */
const TINY = 1e-9

/** Which parts of a picture are taken, and by whom. A cell counts as soon as a plate touches it. */
export class Space {
  /** The owner of a cell that nobody else may use. */
  static readonly EVERYONE = 0xffff
  private readonly size: Size
  private readonly cellPx: number
  private readonly columns: number
  private readonly owners: Uint16Array

  constructor(size: Size & { scale: number }) {
    this.cellPx = CELL_PX * size.scale
    this.size = size
    this.columns = Math.floor(size.width / this.cellPx) + 1
    this.owners = new Uint16Array(this.columns * (Math.floor(size.height / this.cellPx) + 1))
  }

  /** `owner` is above 0. */
  take(plate: Plate, owner = Space.EVERYONE): void {
    const { owners } = this
    this.everyRun(plate, (first, last) => {
      for (let cell = first; cell <= last; cell++)
        owners[cell] = owners[cell] === 0 || owners[cell] === owner ? owner : Space.EVERYONE
      return true
    })
  }

  /** The plate lies within the picture, on cells that are free or that `owner` alone has. */
  hasRoom(plate: Plate, owner = 0): boolean {
    const [across, down] = reachOf(plate)
    const { x, y } = plate
    if (x < across || y < down || x + across > this.size.width || y + down > this.size.height) return false
    const { owners } = this
    return this.everyRun(plate, (first, last) => {
      for (let cell = first; cell <= last; cell++)
        if (owners[cell] !== 0 && owners[cell] !== owner) return false
      return true
    })
  }

  /** Visits the cells that a plate touches, a row at a time, until `visit` gives false. */
  private everyRun(plate: Plate, visit: (first: number, last: number) => boolean): boolean {
    const { cellPx, columns, size } = this
    const { x, y, width, height, angle = 0 } = plate
    const [cos, sin] = [Math.cos(angle) || TINY, Math.sin(angle) || TINY]
    const [across, down] = reachOf(plate)
    const slack = ((Math.abs(cos) + Math.abs(sin)) * cellPx) / 2
    // How far a row runs between the plate's two ends, and between its two sides, either way from their middle.
    const [byEnds, bySides] = [(width / 2 + slack) / Math.abs(cos), (height / 2 + slack) / Math.abs(sin)]
    const lastRow = Math.floor(Math.min(size.height, y + down) / cellPx)
    for (let row = Math.floor(Math.max(0, y - down) / cellPx); row <= lastRow; row++) {
      const dy = (row + 0.5) * cellPx - y
      const left = x + Math.max(-across - cellPx / 2, (-dy * sin) / cos - byEnds, (dy * cos) / sin - bySides)
      const right = x + Math.min(across + cellPx / 2, (-dy * sin) / cos + byEnds, (dy * cos) / sin + bySides)
      const first = Math.max(0, Math.ceil(left / cellPx - 0.5))
      const last = Math.min(columns - 1, Math.floor(right / cellPx - 0.5))
      if (!visit(row * columns + first, row * columns + last)) return false
    }
    return true
  }
}

/** How far a plate reaches from its centre, sideways and up or down. */
function reachOf({ width, height, angle = 0 }: Plate): [number, number] {
  const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))]
  return [(width * cos + height * sin) / 2, (width * sin + height * cos) / 2]
}

/** Whether a point lies on a plate, or within `margin` of it. */
export function covers({ x, y, width, height, angle = 0 }: Plate, point: Point, margin = 0): boolean {
  const [dx, dy] = [point.x - x, point.y - y]
  const [along, across] = [
    dx * Math.cos(angle) + dy * Math.sin(angle),
    dy * Math.cos(angle) - dx * Math.sin(angle),
  ]
  return Math.abs(along) <= width / 2 + margin && Math.abs(across) <= height / 2 + margin
}
