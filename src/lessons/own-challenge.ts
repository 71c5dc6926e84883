import { parseScenario } from '../engine/read-scenario.ts'
import { findKnob } from '../experiments/knobs.ts'
import { ScenarioError } from '../scenario/error.ts'
import { quote } from '../scenario/quote.ts'
import { likelyName } from '../scenario/suggest.ts'
import type { SavedChallenge } from './authored.ts'
import { type Challenge, measuredFlow, measuresOf } from './challenge.ts'

/** Checks that a challenge's parts fit its scenario, though some may be missing. Throws `ScenarioError`. */
export function draftChallenge({ text, scenario, flow, goals, mayChange, hint }: SavedChallenge): Challenge {
  const challenge = { text, scenario: parseScenario(scenario), flow, goals, mayChange, hint }
  if (measuredFlow(challenge) < 0)
    throw new ScenarioError(`Its scenario has no SCTP flow${flow ? ` ${quote(flow)}` : ''} to measure.`)
  const ids = measuresOf(challenge).map(({ id }) => id)
  for (const [id] of goals.filter(([id]) => !ids.includes(id))) {
    const likely = likelyName(id, ids)
    const advice = likely ? `Did you mean ${likely}?` : `Allowed: ${ids.join(', ')}.`
    throw new ScenarioError(`There is no measure ${quote(id)}. ${advice}`)
  }
  for (const path of mayChange) findKnob(challenge.scenario, path)
  return challenge
}

/** A challenge that can be played and marked. Throws `ScenarioError`. */
export function ownChallenge(saved: SavedChallenge): Challenge {
  const challenge = draftChallenge(saved)
  if (challenge.goals.length === 0) throw new ScenarioError('It has no goal.')
  if (challenge.mayChange.length === 0) throw new ScenarioError('It lets students change no setting.')
  return challenge
}
