export { knobOptions } from './knobs.tsx'
