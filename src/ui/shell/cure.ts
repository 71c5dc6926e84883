export type { State } from './CureButton.tsx'
