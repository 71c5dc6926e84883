import { expect, test } from 'vitest'
import { CHUNK_NAMES } from '../scenario/types.ts'
import { Chunk } from './codes.ts'

test('the engine numbers the chunks in the order in which a scenario names them', () => {
  expect(CHUNK_NAMES.map((name) => Chunk[name])).toEqual([...CHUNK_NAMES.keys()])
})
