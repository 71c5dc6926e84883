import { parseScenario } from '../engine/read-scenario.ts'
import { findKnob } from '../experiments/knobs.ts'
import { ScenarioError, tried } from '../scenario/error.ts'
import { quote } from '../scenario/quote.ts'
import { likelyName } from '../scenario/suggest.ts'
import type { Scenario } from '../scenario/types.ts'
import { type Bounded, boundsOf } from './allowed.ts'
import { MOST, type SavedChallenge } from './authored.ts'
import { type Challenge, measuredFlow, measuresOf } from './challenge.ts'

function checkMeasures(challenge: Challenge): void {
  const ids = measuresOf(challenge).map(({ id }) => id)
  for (const [id] of challenge.goals.filter(([id]) => !ids.includes(id))) {
    const likely = likelyName(id, ids)
    const advice = likely ? `Did you mean ${likely}?` : `Allowed: ${ids.join(', ')}.`
    throw new ScenarioError(`There is no measure ${quote(id)}. ${advice}`)
  }
}

function checkAllowed(scenario: Scenario, { path, min, max }: Bounded): void {
  const { type } = findKnob(scenario, path).parameter
  if ((min ?? max) !== undefined && type !== 'number' && type !== 'list')
    throw new ScenarioError(`${path} is not a number, so it can have no "min" or "max".`)
  if (min !== undefined && max !== undefined && min > max)
    throw new ScenarioError(`The "min" of ${path} is ${min}, which is above its "max" of ${max}.`)
}

/** Checks that the flow, the measures and the settings that a challenge names are all in its scenario. */
function checkFit(challenge: Challenge): void {
  const { scenario, flow, mayChange } = challenge
  if (measuredFlow(challenge) < 0)
    throw new ScenarioError(`Its scenario has no SCTP flow${flow ? ` ${quote(flow)}` : ''} to measure.`)
  checkMeasures(challenge)
  for (const allowed of mayChange) checkAllowed(scenario, boundsOf(allowed))
}

/** Checks that a challenge's parts fit its scenarios, though some may be missing. Throws `ScenarioError`. */
export function draftChallenge(saved: SavedChallenge): Challenge {
  const { text, flow, goals, mayChange, hint } = saved
  const challenge = { text, scenario: parseScenario(saved.scenario), flow, goals, mayChange, hint }
  checkFit(challenge)
  if (!saved.alsoOn?.length) return challenge
  if (saved.alsoOn.length > MOST.furtherNetworks)
    throw new ScenarioError(
      `It has ${saved.alsoOn.length} further networks; the limit is ${MOST.furtherNetworks}.`,
    )
  const { id } = challenge.scenario.flows[measuredFlow(challenge)]
  const alsoOn = saved.alsoOn.map((other, index) => {
    const scenario = tried(() => parseScenario(other))
    const fault =
      scenario instanceof ScenarioError
        ? scenario
        : tried(() => checkFit({ ...challenge, scenario, flow: id }))
    if (fault) throw new ScenarioError(`Further network ${index + 1} (alsoOn) does not fit. ${fault.message}`)
    return scenario as Scenario
  })
  return { ...challenge, alsoOn }
}

/** A challenge that can be played and marked. Throws `ScenarioError`. */
export function ownChallenge(saved: SavedChallenge): Challenge {
  const challenge = draftChallenge(saved)
  if (challenge.goals.length === 0) throw new ScenarioError('It has no goal.')
  if (challenge.mayChange.length === 0) throw new ScenarioError('It lets students change no setting.')
  return challenge
}
