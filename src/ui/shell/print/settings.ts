import { group } from 'd3'
import { type Knob, knobsOf } from '../../../experiments/knobs.ts'
import { showValue } from '../../../experiments/variants.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { counted, formatSeconds } from '../../../text/numbers.ts'
import { describeEvent } from '../../panels/feed/events.ts'

export interface SettingsLine {
  name: string
  text: string
}

/** Given even at their defaults, since a reader of paper cannot look them up. */
const ALWAYS =
  /(^|\.)(bandwidthMbps|delayMs|queuePackets|scheme|receiveBufferBytes|rateMbps|durationSeconds|seed)$/
const MOST_LINKS = 8
const MOST_FLOWS = 4
const MOST_EVENTS = 4

function matters({ path, value, parameter }: Knob, { flows }: Scenario): boolean {
  if (value === undefined) return false
  if (ALWAYS.test(path)) return true
  // A knob also has a value where the flow leaves it to the engine.
  const [flow, key] = [
    flows.find(({ id }) => path.startsWith(`flows.${id}.`)),
    path.slice(path.lastIndexOf('.') + 1),
  ]
  if (flow && path === `flows.${flow.id}.options.${key}`) return 'options' in flow && key in flow.options
  if (flow && !(key in flow)) return false
  const usual = 'default' in parameter ? parameter.default : path.endsWith('.rate') ? 0 : undefined
  return value !== usual && !(path.endsWith('.up') && value === true)
}

/** The first few, and how many are left out. */
function atMost(most: number, lines: SettingsLine[]): SettingsLine[] {
  if (lines.length <= most + 1) return lines
  return [...lines.slice(0, most), { name: '…', text: `and ${counted(lines.length - most, 'more line')}` }]
}

/** A scenario in a few lines: its main figures, and whatever else differs from the defaults. */
export function settingsOf(scenario: Scenario): SettingsLine[] {
  const knobs = knobsOf(scenario).filter((knob) => matters(knob, scenario))
  const linesOf = (paths: RegExp): SettingsLine[] =>
    [
      ...group(
        knobs.filter(({ path }) => paths.test(path)),
        ({ owner }) => owner,
      ),
    ].map(([name, own]) => ({
      name,
      text: own.map((knob) => `${knob.parameter.label} ${showValue(knob, knob.value)}`).join(' · '),
    }))
  const events = scenario.events
    .toSorted((a, b) => a.atSeconds - b.atSeconds)
    .map((event) => ({ name: `At ${formatSeconds(event.atSeconds)}`, text: describeEvent(scenario, event) }))
  return [
    ...atMost(MOST_FLOWS, linesOf(/^flows\./)),
    ...linesOf(/^[^.]+$/),
    ...atMost(MOST_LINKS, linesOf(/^links\./)),
    ...atMost(MOST_EVENTS, events),
  ]
}
