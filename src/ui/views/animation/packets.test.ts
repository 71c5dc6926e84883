import { expect, test } from 'vitest'
import { packetSource } from './packets.ts'

/** The moments at which a long run is fetched, if each stretch reaches 1 s back and 3 s on. */
async function fetchesFor(reachSeconds, moments) {
  const fetched = []
  const run = { simulatedSeconds: 100, overview: {}, detail: { fromSeconds: 0, toSeconds: 50, series: {} } }
  const runAt = packetSource(run, reachSeconds, async (_, seconds) => {
    fetched.push(seconds)
    return { fromSeconds: seconds - 1, toSeconds: seconds + 3 }
  })
  for (const seconds of moments) await runAt(seconds)
  return fetched
}

test('a stretch serves until the reach of a frame leaves it', async () => {
  expect(await fetchesFor(0.5, [10, 11, 12, 13, 14, 5])).toEqual([10, 13, 5])
})

test('a reach that no stretch has does not make each frame fetch one', async () => {
  expect(await fetchesFor(2, [10, 11, 12, 13, 14])).toEqual([10, 14])
})
