export { useCureGain } from './CureButton.tsx'
