import { expect, test } from 'vitest'
import { M, opened } from '../../testing/script.ts'

const loss = (rate) => ({ loss: { model: 'uniform', rate } })

test.each([
  ['same', 0],
  ['cwnd', 1],
  ['ssthresh', 2],
  ['lossrate', 3],
  ['asap', 4],
])('the policy %s picks path %i', (retransmitPolicy, expected) => {
  const script = opened({
    ...{
      scheme: 'cmt',
      profile: 'ns-2',
      windows: [2, 9, 2, 2, 3],
      chunks: 16,
      options: { retransmitPolicy },
    },
    links: [0.1, 0.1, 0.1, 0.01, 0.1].map(loss),
  })
  script.paths[2].ssthreshBytes = 1000 * M
  const { state, parts } = script.association.sender
  expect(parts.retransmitPolicy.choose(state.outstanding.at(1)).index).toBe(expected)
})
