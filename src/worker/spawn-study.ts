import type { StudyService } from './study-service.ts'
import type { Spawn } from './supervised.ts'
import { webThread } from './web-thread.ts'

export const spawnStudyWorker: Spawn<StudyService> = (onCrash) =>
  webThread(new Worker(new URL('./study.worker.ts', import.meta.url), { type: 'module' }), onCrash)
