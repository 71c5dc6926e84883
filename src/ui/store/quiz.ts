import { create } from 'zustand'
import { useAppearance } from './appearance.ts'

/** What a lesson is waiting for the student to answer, if anything. */
export const useQuiz = create<{ open: 'question' | 'challenge' | null }>(() => ({ open: null }))

/** While this holds, no sentence, status line or advice may name a cause, a cost or a cure. */
export function useHidesAnswers(): boolean {
  return useQuiz(({ open }) => open !== null)
}

/** A challenge has its own controls, so all others are locked as they are in a locked page. */
export function isNetworkLocked(): boolean {
  return useAppearance.getState().locked || useQuiz.getState().open === 'challenge'
}

export function useIsNetworkLocked(): boolean {
  const isChallenge = useQuiz(({ open }) => open === 'challenge')
  return useAppearance(({ locked }) => locked) || isChallenge
}
