import type { Lesson } from '../lesson.ts'
import { failover, onePath } from './basics.ts'
import { bufferBlocking, splitFastRetransmit, windowUpdate } from './cmt.ts'
import { fairness } from './fairness.ts'
import { receiverDriven, sharingTheBuffer } from './rates-and-limits.ts'
import { lateOrLost, zones } from './smt.ts'
import { goodputOrDelay } from './video-call.ts'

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
  fairness,
  goodputOrDelay,
]
