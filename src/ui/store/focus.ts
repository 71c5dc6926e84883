import { create } from 'zustand'

/** A node, link or flow by its id, an event by its index, or a packet; with an id of null, the list of packets. */
export type Selection =
  | { kind: 'node' | 'link'; id: string }
  | { kind: 'flow'; id: string }
  | { kind: 'event'; index: number }
  | { kind: 'packet'; packetId: number | null }

interface Focus {
  /** What the inspector edits. */
  selection: Selection | null
  /** The TSN of the followed flow whose life every panel highlights. */
  tsn: number | null
  /** The interval that the charts are zoomed to. */
  zoomSeconds: [from: number, to: number] | null
  /** Whether charts that are not zoomed show the whole run or follow the playhead; null leaves it to the view. */
  showsWholeRun: boolean | null
  /** The id of the panel or chart that fills the view. */
  enlarged: string | null
}

/** What the user is looking at. None of it changes the run, or travels in a link. */
export const useFocus = create<Focus>(() => ({
  selection: null,
  tsn: null,
  zoomSeconds: null,
  showsWholeRun: null,
  enlarged: null,
}))

export function select(selection: Selection | null): void {
  useFocus.setState({ selection })
}

/** Highlights a TSN's life in every panel, and shows it in the inspector. */
export function followTsn(tsn: number | null): void {
  useFocus.setState({ tsn, selection: null })
}
