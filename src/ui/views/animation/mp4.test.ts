import { expect, test } from 'vitest'
import { videoPlanesOf } from './mp4.ts'

// The values are those of the 100% colour bars in 8 bits.
test('white, black, red and blue have the limited range of BT.709', () => {
  const [white, black, red, blue] = [
    [255, 255, 255, 255],
    [0, 0, 0, 255],
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]
  const [top, bottom] = [
    [white, white, black, black],
    [red, red, blue, blue],
  ]
  const planes = [...videoPlanesOf({ data: [top, top, bottom, bottom].flat(2), width: 4, height: 4 })]
  expect(planes.slice(4, 12)).toEqual([235, 235, 16, 16, 63, 63, 32, 32])
  expect(planes.slice(16)).toEqual([128, 128, 102, 240, 128, 128, 240, 118])
})
