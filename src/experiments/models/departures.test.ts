import { expect, test } from 'vitest'
import { findDepartures } from './departures.ts'
import { matchingScenario } from './scenario.ts'

const PATH = { bandwidthMbps: 1, delayMs: 45, lossRate: 0.001 }
const CROSS = { id: 'x', kind: 'cbr', from: 'A', to: 'B', rateMbps: 1, packetBytes: 1000, startSeconds: 0 }

test.each([
  [/in order/, ({ flows }) => (flows[0].options.unordered = false)],
  [/Other traffic/, ({ flows }) => flows.push(CROSS)],
  [/share a link/, ({ flows }) => (flows[0].paths[1] = ['p1'])],
  [/queue of Path 2/, ({ links }) => (links[1].queuePackets = 20)],
  [/Events/, ({ events }) => events.push({ atSeconds: 1, link: 'p1', set: { up: false } })],
  [/from a list/, ({ links }) => (links[0].loss = { model: 'list', packets: [3] })],
  [/both directions/, ({ links }) => (links[0].reverseLoss = { model: 'uniform', rate: 0.1 })],
  [/reads/, ({ flows }) => (flows[0].readRateMbps = 1)],
  [/do not apply to timed/, ({ flows }) => (flows[0].messageIntervalMs = 20)],
  [/do not apply to this message size/, ({ flows }) => (flows[0].messageBytes = 100)],
  [/do not apply to a backup/, ({ flows }) => (flows[0].backupPaths = [1])],
  [/transfer ends/, ({ flows }) => (flows[0].stopSeconds = 5)],
  [/takes 3 reports/, ({ flows }) => (flows[0].options.fastRetransmitThreshold = 3)],
])('finds %s, and nothing else', (sentence, change) => {
  const scenario = matchingScenario({ paths: [PATH, PATH], bufferBytes: 65_536 })
  change(scenario)
  expect(findDepartures(scenario, scenario.flows[0])).toEqual([expect.stringMatching(sentence)])
})
