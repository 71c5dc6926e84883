export { IdleNotes } from './knobs.tsx'
