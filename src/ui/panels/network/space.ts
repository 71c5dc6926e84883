import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'

/** A rectangle about its centre, turned by `angle` radians. */
export interface Plate extends Point, Size {
  angle?: number
}

const CELL_PX = 2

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
    this.everyCell(plate, (cell) => {
      const before = this.owners[cell]
      this.owners[cell] = before === 0 || before === owner ? owner : Space.EVERYONE
      return true
    })
  }

  /** The plate lies within the picture, on cells that are free or that `owner` alone has. */
  hasRoom(plate: Plate, owner = 0): boolean {
    const [across, down] = reachOf(plate)
    const { x, y } = plate
    if (x < across || y < down || x + across > this.size.width || y + down > this.size.height) return false
    return this.everyCell(plate, (cell) => this.owners[cell] === 0 || this.owners[cell] === owner)
  }

  private everyCell(plate: Plate, visit: (cell: number) => boolean): boolean {
    const { x, y, width, height, angle = 0 } = plate
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    const [across, down] = reachOf(plate)
    const slack = ((Math.abs(cos) + Math.abs(sin)) * this.cellPx) / 2
    const span = (middle: number, reach: number, end: number): number[] =>
      [Math.max(0, middle - reach), Math.min(end, middle + reach)].map((px) => Math.floor(px / this.cellPx))
    const [left, right] = span(x, across, this.size.width)
    const [top, bottom] = span(y, down, this.size.height)
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const dx = (column + 0.5) * this.cellPx - x
        const dy = (row + 0.5) * this.cellPx - y
        const touches =
          Math.abs(dx * cos + dy * sin) <= width / 2 + slack &&
          Math.abs(dy * cos - dx * sin) <= height / 2 + slack
        if (touches && !visit(row * this.columns + column)) return false
      }
    }
    return true
  }
}

/** How far a plate reaches from its centre, sideways and up or down. */
function reachOf({ width, height, angle = 0 }: Plate): [number, number] {
  const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))]
  return [(width * cos + height * sin) / 2, (width * sin + height * cos) / 2]
}
