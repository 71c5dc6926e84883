import type { Lesson } from '../lesson.ts'
import { failover, onePath } from './basics.ts'
import { bufferBlocking, splitFastRetransmit, windowUpdate } from './cmt.ts'
import { lateOrLost, receiverDriven, sharingTheBuffer, zones } from './cures.ts'

export const LESSONS: readonly Lesson[] = [
  onePath,
  failover,
  splitFastRetransmit,
  windowUpdate,
  bufferBlocking,
  lateOrLost,
  zones,
  receiverDriven,
  sharingTheBuffer,
]
