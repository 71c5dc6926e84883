import { isCrossTraffic, isTransfer } from '../flow-kinds.ts'
import { quote } from '../quote.ts'
import type { Finding } from '../schema/lenient.ts'
import type { CrossTraffic, Flow, FlowOptions, Scenario, ScenarioEvent, SctpFlow } from '../types.ts'

/** What the checks must ask the engine, which knows the schemes. */
export interface SchemeRules {
  resolveOptions: (flow: SctpFlow) => FlowOptions
}

/** Settings that are each in range also agree with one another. Every id must exist. */
export function* checkSettings(scenario: Scenario, rules: SchemeRules): Generator<Finding> {
  for (const [index, { queue }] of scenario.links.entries()) {
    if (queue && queue.maxPackets <= queue.minPackets) {
      yield {
        path: ['links', index, 'queue', 'maxPackets'],
        message: `found ${queue.maxPackets}; it must be above minPackets (${queue.minPackets})`,
      }
    }
  }
  for (const [index, flow] of scenario.flows.entries()) {
    for (const { path, message } of checkFlow(flow, rules)) {
      yield { path: ['flows', index, ...path], message }
    }
  }
  for (const [index, event] of scenario.events.entries()) {
    for (const { path, message } of checkEvent(event, scenario.flows))
      yield { path: ['events', index, ...path], message }
  }
}

function* checkFlow(flow: Flow, rules: SchemeRules): Generator<Finding> {
  if (isTransfer(flow)) yield* [...checkLabels(flow), ...checkOptions(flow, rules), ...checkApplication(flow)]
  if (isCrossTraffic(flow)) yield* checkCrossTraffic(flow)
  if (flow.stopSeconds !== undefined && flow.stopSeconds < flow.startSeconds) {
    yield {
      path: ['stopSeconds'],
      message: `found ${flow.stopSeconds}; allowed: the start (${flow.startSeconds} s) or later`,
    }
  }
}

function* checkLabels({ paths, pathLabels = [] }: SctpFlow): Generator<Finding> {
  if (pathLabels.length === 0 || paths.length === 0 || pathLabels.length === paths.length) return
  yield {
    path: ['pathLabels'],
    message: `found ${pathLabels.length}; give one for each path (${paths.length}), with "" for a path that needs no name`,
  }
}

function* checkOptions(flow: SctpFlow, rules: SchemeRules): Generator<Finding> {
  const { rtoMinSeconds, rtoMaxSeconds, zonePivots, zoneThresholds, windowLimitsPackets } =
    rules.resolveOptions(flow)
  /** Blames the first of the options that the scenario itself sets. */
  const at = (keys: (keyof FlowOptions)[], message: string): Finding => ({
    path: ['options', keys.find((key) => key in flow.options) ?? keys[0]],
    message,
  })
  if (flow.options.scheduler === 'custom' && flow.options.schedulerCode === undefined) {
    yield at(['scheduler'], 'found "custom", which needs its JavaScript in the option schedulerCode')
  }
  if (rtoMinSeconds > rtoMaxSeconds) {
    yield at(
      ['rtoMinSeconds', 'rtoMaxSeconds'],
      `rtoMinSeconds is ${rtoMinSeconds} and rtoMaxSeconds is ${rtoMaxSeconds}; the first may not be the greater`,
    )
  }
  if (zonePivots.some((pivot, index) => index > 0 && pivot <= zonePivots[index - 1])) {
    yield at(['zonePivots'], `found ${zonePivots.join(', ')}; each pivot must be above the one before`)
  }
  if (zoneThresholds.length !== zonePivots.length + 1) {
    yield at(
      ['zonePivots', 'zoneThresholds'],
      `under ${flow.scheme} the zonePivots are [${zonePivots.join(', ')}] and the zoneThresholds [${zoneThresholds.join(', ')}]; there must be one pivot fewer than thresholds`,
    )
  }
  if (windowLimitsPackets.length === 0) return
  if (flow.paths.length > 0 && windowLimitsPackets.length !== flow.paths.length) {
    yield at(
      ['windowLimitsPackets'],
      `found [${windowLimitsPackets.join(', ')}]; give one limit a path (${flow.paths.length}), or none`,
    )
  } else if (windowLimitsPackets.every((limit) => limit === 0)) {
    yield at(['windowLimitsPackets'], 'found only zeros; at least one path needs a window')
  }
}

/** A flow's messages fit its buffer, and its backups are among its paths. */
function* checkApplication(flow: SctpFlow): Generator<Finding> {
  const { messageBytes = 0, receiveBufferBytes, paths, backupPaths = [] } = flow
  if (messageBytes > receiveBufferBytes) {
    yield {
      path: ['messageBytes'],
      message: `a message of ${messageBytes} bytes is delivered whole, so it must fit the receive buffer of ${receiveBufferBytes} bytes`,
    }
  }
  if (paths.length === 0) return
  const missing = backupPaths.find((index) => index >= paths.length)
  if (missing !== undefined) {
    yield {
      path: ['backupPaths'],
      message: `found ${missing}; allowed: 0 to ${paths.length - 1}, as paths are counted from 0`,
    }
  } else if (new Set(backupPaths).size === paths.length) {
    yield { path: ['backupPaths'], message: 'found every path; at least one must not be a backup' }
  }
}

function* checkCrossTraffic(flow: CrossTraffic): Generator<Finding> {
  if (flow.kind === 'pareto' && flow.packetSizes.every(({ share }) => share === 0)) {
    yield { path: ['packetSizes'], message: 'found only shares of 0; at least one must be above 0' }
  }
}

function* checkEvent(event: ScenarioEvent, flows: Flow[]): Generator<Finding> {
  if ('set' in event && Object.keys(event.set).length === 0) {
    const keys =
      'flow' in event
        ? 'activePaths, readRateMbps'
        : 'up, bandwidthMbps, delayMs, reverseBandwidthMbps, reverseDelayMs, loss'
    yield { path: ['set'], message: `found nothing to set; allowed: ${keys}` }
  }
  if (!('flow' in event)) return
  const flow = flows.find(({ id }) => id === event.flow)!
  if (!isTransfer(flow)) {
    yield {
      path: ['flow'],
      message: `found the ${flow.kind} flow ${quote(flow.id)}; an event can change only an SCTP flow`,
    }
    return
  }
  const missing = event.set.activePaths?.find((index) => index >= flow.paths.length)
  if (missing !== undefined && flow.paths.length > 0) {
    yield {
      path: ['set', 'activePaths'],
      message: `found ${missing}; allowed: 0 to ${flow.paths.length - 1}, as paths are counted from 0`,
    }
  }
}
