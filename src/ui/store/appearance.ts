import { create } from 'zustand'

export interface Appearance {
  theme: 'light' | 'dark'
  /** Multiplies every type size and line width: above 1 in the lecture hall. */
  scale: number
  reducedMotion: boolean
  /** True in an embed that may be played but not changed. */
  locked: boolean
  /** True while the page is being printed. */
  isOnPaper: boolean
}

const prefers = (query: string): boolean => globalThis.matchMedia?.(query).matches ?? false

export const useAppearance = create<Appearance>(() => ({
  theme: prefers('(prefers-color-scheme: dark)') ? 'dark' : 'light',
  scale: 1,
  reducedMotion: prefers('(prefers-reduced-motion: reduce)'),
  locked: false,
  isOnPaper: false,
}))
