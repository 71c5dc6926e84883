import { expect, test } from 'vitest'
import { visit } from './testing/page.ts'

async function playingFromStart() {
  const page = await visit()
  page.change({ durationSeconds: 10 })
  page.usePlayback.setState({ speed: 2 })
  page.seek(0)
  return { page, now: () => page.usePlayback.getState() }
}

test('the playhead waits for the run, moves at its speed, and stops at the end', async () => {
  const { page, now } = await playingFromStart()
  page.wait(1000)
  expect(now().seconds).toBe(0)
  page.deliver(3)
  // The first frame, 10 ms on, only reads the time.
  page.wait(1010)
  expect(now().seconds).toBeCloseTo(2)
  page.wait(2000)
  expect(now()).toMatchObject({ seconds: 3, playing: true })
  page.deliver()
  page.wait(4000)
  expect(now()).toMatchObject({ seconds: 10, playing: false })
})

test('a shorter run pulls the playhead in, and another view pauses it', async () => {
  const { page, now } = await playingFromStart()
  page.seek(9)
  page.change({ durationSeconds: 4 })
  expect(now()).toMatchObject({ seconds: 4, playing: true })
  page.showView('compare')
  expect(now().playing).toBe(false)
})
