import { startRunWorkerAhead } from '../worker/web-thread.ts'

// This script is small and arrives first, so the worker loads beside the page and not after it.
startRunWorkerAhead()
void import('./shell/mount.tsx')
