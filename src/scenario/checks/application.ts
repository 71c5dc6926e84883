import type { Finding } from '../schema/lenient.ts'
import type { SctpFlow } from '../types.ts'

/** A flow's messages fit its buffer, and its backups are among its paths. */
export function* checkApplication(flow: SctpFlow): Generator<Finding> {
  const { messageBytes = 0, receiveBufferBytes, paths, backupPaths = [] } = flow
  if (messageBytes > receiveBufferBytes) {
    yield {
      path: ['messageBytes'],
      message: `a message of ${messageBytes} bytes is delivered whole, so it must fit the receive buffer of ${receiveBufferBytes} bytes`,
    }
  }
  if (paths.length === 0) return
  const missing = backupPaths.find((index) => index >= paths.length)
  if (missing !== undefined) {
    yield {
      path: ['backupPaths'],
      message: `found ${missing}; allowed: 0 to ${paths.length - 1}, as paths are counted from 0`,
    }
  } else if (new Set(backupPaths).size === paths.length) {
    yield { path: ['backupPaths'], message: 'found every path; at least one must not be a backup' }
  }
}
