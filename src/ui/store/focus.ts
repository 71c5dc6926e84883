import { create } from 'zustand'
import type { Scenario } from '../../scenario/types.ts'

/** A node, link or flow by its id, or an event by its index. */
export type Selection = { kind: 'node' | 'link' | 'flow'; id: string } | { kind: 'event'; index: number }

interface Focus {
  /** What the inspector edits. */
  selection: Selection | null
  /** The SCTP flow that the panels follow; null for the first. */
  flowId: string | null
  /** The TSN of that flow whose life every panel highlights. */
  tsn: number | null
  /** The interval that the charts are zoomed to. */
  zoomSeconds: [from: number, to: number] | null
}

/** What the user is looking at. None of it changes the run. */
export const useFocus = create<Focus>(() => ({ selection: null, flowId: null, tsn: null, zoomSeconds: null }))

/** The index of the followed flow among a scenario's flows, or -1 if it has no SCTP flow. */
export function followedFlowIndex(scenario: Scenario, flowId: string | null): number {
  const chosen = scenario.flows.findIndex((flow) => flow.kind === 'sctp' && flow.id === flowId)
  return chosen >= 0 ? chosen : scenario.flows.findIndex((flow) => flow.kind === 'sctp')
}
