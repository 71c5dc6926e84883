import { expect, test } from 'vitest'
import { describeCost } from './cost.ts'

const NONE = { wasted: 0, congestionWindow: 0, otherFlows: 0, receiveWindow: 0 }
const HOLE = { cause: 'hole', enoughBytes: 480 * 1024 }

test.each([
  [{}, null, /^The receive window costs little or nothing\.$/],
  [{ receiveWindow: 0.03 }, null, /some blocking, but it costs only 3%/],
  [{ receiveWindow: 0.53, wasted: 0.1 }, HOLE, /^Blocked: data waits for missing.* 480 KiB buffer should do/],
  [{ receiveWindow: 0.05, wasted: 0.22 }, HOLE, /^Duplicates and losses cost 22%, blocking 5%\. A 480 KiB/],
  [{ receiveWindow: 0.02, otherFlows: 0.4 }, null, /^Other flows take 40%, blocking 2%\.$/],
])(
  'the sentence under a bar of %j owns up to any red, and names the greatest cost first',
  (shares, verdict, words) => {
    expect(describeCost({ ...NONE, ...shares }, verdict)).toMatch(words)
  },
)

test('a rival is named where the window costs nothing', () => {
  expect(describeCost({ ...NONE, otherFlows: 0.75 }, null, true)).toMatch(/^TCP takes 75%\. The receive/)
})
