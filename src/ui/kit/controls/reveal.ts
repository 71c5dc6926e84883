export { revealUnfolded } from './Section.tsx'
