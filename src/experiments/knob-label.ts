export { knobLabel } from './knobs.ts'
