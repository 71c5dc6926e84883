import { create } from 'zustand'
import type { Sheet } from '../../scenario/traces/columns.ts'
import { showDialog } from './layout.ts'

/** What the trace dialog starts from. Without a file, it is the link's own trace or a blank sketch. */
export interface TraceRequest {
  /** Without one, the dialog asks. */
  linkId: string | undefined
  reverse: boolean
  file?: { name: string; sheet: Sheet }
}

export const useTraceRequest = create<TraceRequest>(() => ({ linkId: undefined, reverse: false }))

export function showTraceDialog(request: TraceRequest): void {
  useTraceRequest.setState(request, true)
  showDialog('trace')
}
