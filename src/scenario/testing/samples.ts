import { parseScenario } from '../../engine/read-scenario.ts'
import { ScenarioError } from '../error.ts'

export const SAMPLE_TEXT = `{
  "version": 1,
  "title": "Café – “slow” and fast",
  "nodes": [{ "id": "A", "kind": "host" }, { "id": "B", "kind": "host" }, { "id": "R", "kind": "router" }],
  "links": [
    { "id": "p1", "from": "A", "to": "B", "bandwidthMbps": 0.2, "delayMs": 45, "loss": { "model": "uniform", "rate": 0.007 } },
    { "id": "in", "from": "A", "to": "R", "bandwidthMbps": 10, "delayMs": 1 },
    { "id": "p2", "from": "B", "to": "R", "bandwidthMbps": 1, "delayMs": 44 }
  ],
  "flows": [
    { "id": "main", "kind": "sctp", "from": "A", "to": "B", "paths": [["p1"], ["in", "p2"]],
      "scheme": "smt-amfr", "profile": "ns-2", "receiveBufferBytes": 65536, "options": { "delayedAcks": true } },
    { "id": "noise", "kind": "cbr", "from": "R", "to": "B", "rateMbps": 0.1 }
  ],
  "events": [{ "atSeconds": 10, "link": "p1", "set": { "up": false } }]
}
`

/** The sample with one piece of its text replaced. */
export function sampleWith(old: string, replacement: string) {
  if (!SAMPLE_TEXT.includes(old)) throw new Error(`The sample has no ${old}`)
  return SAMPLE_TEXT.replace(old, () => replacement)
}

/** The message with which a reader refuses its input. */
export function refusal<Input>(input: Input, read: (input: Input) => unknown = parseScenario) {
  try {
    read(input)
  } catch (error) {
    if (error instanceof ScenarioError) return error.message
    throw error
  }
  throw new Error('The input was accepted')
}
