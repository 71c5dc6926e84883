import { startRunWorkerAhead } from '../worker/web-thread.ts'
// Here, so that it comes before the styles of every part, which may overrule it.
import './kit/styles/base.css'

// This script is small and arrives first, so the worker loads beside the page and not after it.
startRunWorkerAhead()
void import('./shell/mount.tsx')
