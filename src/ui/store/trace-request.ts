import { create } from 'zustand'
import type { TraceFile } from '../../scenario/traces/read-trace.ts'
import { showDialog } from './layout.ts'

/** What the trace dialog starts from. Without a file, it is the link's own trace or a blank sketch. */
export interface TraceRequest {
  /** Without one, the dialog asks. */
  linkId: string | undefined
  reverse: boolean
  file?: { name: string; contents: TraceFile }
}

export const useTraceRequest = create<TraceRequest>(() => ({ linkId: undefined, reverse: false }))

export function showTraceDialog(request: TraceRequest): void {
  useTraceRequest.setState(request, true)
  showDialog('trace')
}
