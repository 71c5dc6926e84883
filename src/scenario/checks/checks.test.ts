import { expect, test } from 'vitest'
import { parseDraft, parseScenario } from '../../engine/read-scenario.ts'
import { resolveOptions } from '../../engine/schemes/settings.ts'
import { TABLE_NAMES } from '../../engine/table-names.ts'
import { createReaders } from '../reading/readers.ts'
import { refusal, sampleWith } from '../testing/samples.ts'

const PATHS = '[["p1"], ["in", "p2"]]'
const OPTION = '"delayedAcks": true'
const EVENT = '"link": "p1", "set": { "up": false }'

test.each([
  ['"id": "in"', '"id": "p1"', 'Line 7, links[1].id: found "p1" again'],
  [
    '"to": "R"',
    '"to": "r"',
    'links.in.to: none of the nodes has this id: found "r"; allowed: A, B, R. Did you mean "R"?',
  ],
  ['"to": "R"', '"to": "A"', 'links.in.to: found "A" at both ends'],
  [PATHS, '[["p3"]]', 'Line 11, flows.main.paths[0][0]: none of the links has this id'],
  [PATHS, '[[]]', 'flows.main.paths[0]: found 0 link ids; at least 1 is needed'],
  [PATHS, '[["p2", "in"]]', 'the path has reached "A", but its next link "p2" joins "B" and "R"'],
  [PATHS, '[["in"]]', 'the path ends at "R"; it must end at "B"'],
  [PATHS, '[["p1", "p2"]]', 'the path goes on from the host "B"; only routers forward'],
  [PATHS, '[["in", "in", "p1"]]', 'the path comes back to "A"'],
  ['"sctp", "from": "A"', '"sctp", "from": "R"', 'flows.main.from: found the router "R"'],
  ['"cbr"', '"cbr", "path": ["in"]', 'flows.noise.path: the path ends at "A"'],
  ['"cbr"', '"cbr", "startSeconds": 5, "stopSeconds": 2', 'flows.noise.stopSeconds: found 2'],
  ['"cbr"', '"pareto", "packetSizes": [{ "bytes": 44, "share": 0 }]', 'found only shares of 0'],
  [OPTION, '"rtoMaxSeconds": 0.5', 'options.rtoMaxSeconds: rtoMinSeconds is 1 and rtoMaxSeconds is 0.5'],
  [OPTION, '"zonePivots": [0.8, 0.4]', 'each pivot must be above the one before'],
  [OPTION, '"zonePivots": [0.5]', 'the zonePivots are [0.5] and the zoneThresholds [3, 4, 5]'],
  [OPTION, '"zonePivots": [0.1, 0.2, 0.3, 0.4]', 'the limit is 3'],
  [OPTION, '"windowLimitsPackets": [10]', 'give one limit a path (2), or none'],
  [OPTION, '"windowLimitsPackets": [0, 0]', 'found only zeros'],
  [EVENT, '"link": "p9", "set": { "up": false }', 'events[0].link: none of the links has this id'],
  [EVENT, '"link": "p1", "set": {}', 'events[0].set: found nothing to set'],
  [EVENT, '"link": "p1", "drop": { "flow": "other" }', 'events[0].drop.flow: none of the flows has this id'],
  [EVENT, '"flow": "main", "set": { "activePaths": [2] }', 'found 2; allowed: 0 to 1'],
  [EVENT, '"flow": "main", "set": { "activePaths": [] }', 'at least 1 is needed'],
  [EVENT, '"flow": "noise", "set": { "readRateMbps": 0 }', 'an event can change only an SCTP flow'],
])('even a draft is refused with %s as %s', (old, replacement, message) => {
  expect(refusal(sampleWith(old, replacement), parseDraft)).toContain(message)
})

test.each([
  [OPTION, '"zonePivots": [0.5], "zoneThresholds": [3, 4]'],
  [EVENT, '"flow": "main", "set": { "readRateMbps": null }'],
  ['"atSeconds": 10', '"atSeconds": 3000'],
  ['"id": "noise"', '"id": "__proto__"'],
])('%s as %s is allowed', (old, replacement) => {
  expect(() => parseScenario(sampleWith(old, replacement))).not.toThrow()
})

test('a flow without paths is a draft', () => {
  const draft = sampleWith(PATHS, '[]')
  expect(parseDraft(draft).flows[0]).toMatchObject({ paths: [] })
  expect(refusal(draft)).toBe('Line 11, flows.main: The flow from A to B has no path yet')
})

test("a new row in the engine's tables is accepted", () => {
  const { complete } = createReaders(
    { ...TABLE_NAMES, schemes: ['mine'] },
    { resolveOptions: (flow) => resolveOptions({ ...flow, scheme: 'cmt' }) },
  )
  const text = sampleWith('smt-amfr', 'Mine')
  expect(complete(text).flows[0]).toMatchObject({ scheme: 'mine' })
})
