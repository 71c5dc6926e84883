import type { ListedLesson } from '../lesson.ts'
import { bufferBlocking } from './blocking.ts'
import { failover } from './failover.ts'
import { fairness } from './fairness.ts'
import { lateOrLost } from './late-or-lost.ts'
import { onePath } from './one-path.ts'
import { receiverDriven } from './receiver-driven.ts'
import { ownScheduler } from './scheduler.ts'
import { sctp } from './sctp.ts'
import { splitFastRetransmit } from './split-fast-retransmit.ts'
import { goodputOrDelay } from './video-call.ts'
import { sharingTheBuffer } from './window-management.ts'
import { windowUpdate } from './window-update.ts'
import { zones } from './zones.ts'

export { lecture as LECTURE } from './lecture.ts'

/** The course, in order. */
export const LESSONS: readonly ListedLesson[] = [
  sctp,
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
  ownScheduler,
]
