export { lifeSpan, sourceOf } from './series.ts'
