import { ScenarioError } from '../../../scenario/error.ts'
import { shorten } from '../../../scenario/quote.ts'
import { MOST_TRACE_BYTES, openTraceFile } from '../../../scenario/traces/read-trace.ts'
import { useDocument } from '../../store/document.ts'
import { useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { notify } from '../../store/notices.ts'
import { showTraceDialog, type TraceRequest, useTraceRequest } from '../../store/trace-request.ts'

type Place = Omit<TraceRequest, 'file'>

/** Shows the file in the trace dialog, or gives the reason why it is no trace. */
async function preview(file: File, place: Place): Promise<string | undefined> {
  try {
    // Just past the limit is enough to refuse it.
    const contents = openTraceFile(new Uint8Array(await file.slice(0, MOST_TRACE_BYTES + 1).arrayBuffer()))
    if (useDocument.getState().scenario.links.length === 0)
      return 'A trace needs a link: draw one, then drop the file on it.'
    return void showTraceDialog({ ...place, file: { name: file.name, contents } })
  } catch (error) {
    if (error instanceof DOMException) return 'It could not be read; it may be a folder.'
    if (error instanceof ScenarioError) return error.message
    throw error
  }
}

export function chooseTraceFile(place: Place): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' })
  input.addEventListener('change', async () => {
    const file = input.files?.[0]
    const reason = file && (await preview(file, place))
    if (reason) notify('error', `${shorten(file.name)} was not read as a trace. ${reason}`)
  })
  input.click()
}

/** For a file that is no scenario. It is offered to the link under it, else to the one that is being edited. */
export async function offerTrace(file: File, droppedOn: string | undefined): Promise<void> {
  const { selection } = useFocus.getState()
  const { linkId, reverse } = useTraceRequest.getState()
  const place =
    useLayout.getState().dialog === 'trace'
      ? { linkId, reverse }
      : { linkId: droppedOn ?? (selection?.kind === 'link' ? selection.id : undefined), reverse: false }
  const reason = await preview(file, place)
  if (reason) notify('error', `${shorten(file.name)} was not opened, as a scenario or as a trace. ${reason}`)
}
