import { create } from 'zustand'
import { useAppearance } from './appearance.ts'

interface Quiz {
  /** What a lesson is waiting for the student to answer, if anything. */
  open: 'question' | 'challenge' | null
  /** The dotted paths of the settings that an open challenge lets the student change. */
  allowedPaths: string[]
}

export const useQuiz = create<Quiz>(() => ({ open: null, allowedPaths: [] }))

/** While this holds, no sentence, status line or advice may name a cause, a cost or a cure. */
export function useHidesAnswers(): boolean {
  return useQuiz(({ open }) => open !== null)
}

/** A challenge has its own controls, so all others are locked as they are in a locked page. */
export function useIsNetworkLocked(): boolean {
  const isChallenge = useQuiz(({ open }) => open === 'challenge')
  return useAppearance(({ locked }) => locked) || isChallenge
}

/** For a control outside a challenge's card, which stays usable if the challenge allows its setting. */
export function useIsSettingLocked(path: string): boolean {
  const isForbidden = useQuiz(
    ({ open, allowedPaths }) => open === 'challenge' && !allowedPaths.includes(path),
  )
  return useAppearance(({ locked }) => locked) || isForbidden
}
