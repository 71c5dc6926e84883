export { homeAddress, pageAddress, reachablePart } from './surroundings.ts'
