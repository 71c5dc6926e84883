/** The part of gifenc that is used here, as the package has no types. */
declare module 'gifenc' {
  export interface FrameOptions {
    palette?: number[][]
    /** In milliseconds. */
    delay: number
    /** 0 is for ever. */
    repeat: number
    transparent: boolean
    transparentIndex: number
    dispose: number
  }
  export function GIFEncoder(): {
    writeFrame(indexes: Uint8Array, width: number, height: number, options: FrameOptions): void
    finish(): void
    bytes(): Uint8Array<ArrayBuffer>
  }
  export function nearestColorIndex(palette: number[][], colour: number[]): number
}
