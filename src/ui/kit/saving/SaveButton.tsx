export { SaveButton } from '../controls/SaveButton.tsx'
