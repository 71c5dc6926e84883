// What links from earlier releases need: where their steps are now, and what their challenges asked for.
import type { Challenge, Goal } from '../../../../lessons/challenge.ts'
import { forbiddenChanges } from '../../../../lessons/forbidden.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { Lesson } from '../lesson.ts'
import { EDITION } from '../settings.ts'

/** For each step that a lesson had before edition 3, the step that tells the same today. */
const STEPS = new Map<string, number[]>(
  Object.entries({
    'one-path': [0, 1, 2],
    failover: [0, 1],
    sfr: [0, 1],
    'cuc-dac': [1, 2],
    blocking: [0, 3],
    mfr: [1, 2],
    zones: [0, 1],
    'cmt-rev': [0, 1],
    'window-management': [0, 2],
    fairness: [0, 1],
    'video-call': [0, 1, 2],
  }),
)

const goodputAbove = (mbps: number): Goal => ['goodput_mbps', '>', mbps]

/** The challenges of the first release that had changed by the second. Its links name no edition. */
const FIRST_GOALS: Partial<Record<string, Goal[]>> = {
  'one-path': [goodputAbove(8)],
  failover: [goodputAbove(0.9)],
  'cuc-dac': [
    ['retransmissions', '=', 0],
    ['sacks_sent', '<', 300],
    ['path1_throughput_mbps', '>', 0.8],
  ],
  blocking: [goodputAbove(1)],
  mfr: [['needless_retransmissions', '<', 20]],
  zones: [goodputAbove(0.95)],
  'window-management': [goodputAbove(8)],
}

/** The challenges of edition 2 that have changed since. */
const SECOND_GOALS: Partial<Record<string, Goal[]>> = {
  failover: [goodputAbove(0.8)],
  'cuc-dac': [
    ['retransmissions', '=', 0],
    ['idle_cwnd_percent', '<', 1],
    ['sacks_sent', '<', 1200],
  ],
  mfr: [['wasted_percent', '<', 5]],
  zones: [
    ['wasted_percent', '<', 10],
    ['idle_receive_window_percent', '<', 10],
  ],
  'cmt-rev': [goodputAbove(1.6), ['wasted_percent', '<', 2]],
  'window-management': [goodputAbove(8.4)],
  'video-call': [['message_delay_ms', '<', 30], goodputAbove(1.15)],
}

/** The page of a lesson that a link means by its step. One past the steps of its day is the challenge. */
export function pageFor({ id, steps }: Lesson, step: number, edition = 1): number {
  const former = edition < EDITION ? STEPS.get(id) : undefined
  return former ? (former[step] ?? steps.length) : step
}

/** The challenge that a link's scenario was an attempt at, if that is not today's. */
export function formerChallenge(
  { id, challenge }: Lesson,
  scenario: Scenario,
  edition = 1,
): Challenge | undefined {
  if (!challenge || edition >= EDITION) return undefined
  // A link that was written by hand names no edition either.
  if (edition === 1 && forbiddenChanges(challenge, scenario).length === 0) return undefined
  const goals = (edition === 1 ? FIRST_GOALS[id] : undefined) ?? SECOND_GOALS[id]
  return goals && { text: '', hint: '', scenario, mayChange: [], goals }
}
