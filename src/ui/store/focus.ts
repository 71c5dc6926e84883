import { create } from 'zustand'
import type { Scenario } from '../../scenario/types.ts'

/** A node, link or flow by its id, an event by its index, or a packet; with an id of null, the list of packets. */
export type Selection =
  | { kind: 'node' | 'link'; id: string }
  | { kind: 'flow'; id: string }
  | { kind: 'event'; index: number }
  | { kind: 'packet'; packetId: number | null }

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

export function select(selection: Selection | null): void {
  useFocus.setState({ selection })
}

/** Highlights a TSN's life in every panel, and shows it in the inspector. */
export function followTsn(tsn: number | null): void {
  useFocus.setState({ tsn, selection: null })
}

/** The index of the followed flow among a scenario's flows, or -1 if it has no SCTP flow. */
export function followedFlowIndex(scenario: Scenario, flowId: string | null): number {
  const chosen = scenario.flows.findIndex((flow) => flow.kind === 'sctp' && flow.id === flowId)
  return chosen >= 0 ? chosen : scenario.flows.findIndex((flow) => flow.kind === 'sctp')
}
