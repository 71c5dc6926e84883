export { videoCall } from './situations.ts'
