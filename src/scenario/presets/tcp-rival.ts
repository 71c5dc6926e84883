export { tcpRival } from './situations.ts'
