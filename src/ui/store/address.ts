export { openFileContents, type OpeningFlags } from './opening.ts'
