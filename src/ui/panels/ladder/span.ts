import { create } from 'zustand'

export const SPANS_SECONDS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5]

/** How much time the sequence diagram shows, on the page and in an animation. */
export const useLadderSpan = create<{ spanSeconds: number }>(() => ({ spanSeconds: 0.5 }))
