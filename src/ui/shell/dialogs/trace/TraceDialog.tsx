import { type ReactElement, useState } from 'react'
import { shorten } from '../../../../scenario/quote.ts'
import { Dialog } from '../../../kit/controls/Dialog.tsx'
import { useDocument } from '../../../store/document.ts'
import { useTraceRequest } from '../../../store/trace-request.ts'
import { FromFile } from './FromFile.tsx'
import { SketchPad } from './SketchPad.tsx'
import './trace.css'

export default function TraceDialog(): ReactElement {
  const { linkId, reverse, file } = useTraceRequest()
  const link = useDocument(({ scenario }) => scenario.links.find(({ id }) => id === linkId))
  // Each new file starts without the answers that were given for the one before.
  const [shown, setShown] = useState({ file, count: 0 })
  if (shown.file !== file) setShown({ file, count: shown.count + 1 })
  return (
    <Dialog title={file ? `Trace from ${shorten(file.name)}` : 'Sketch the rate'}>
      <div className="stack trace">
        {file ? (
          <FromFile key={shown.count} file={file.contents} />
        ) : (
          link && <SketchPad {...{ link, reverse }} />
        )}
      </div>
    </Dialog>
  )
}
