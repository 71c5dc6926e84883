import { type ReactElement, useState } from 'react'
import { Button } from '../../kit/controls/Button.tsx'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { openLinkText } from '../../store/opening.ts'
import { showDialog } from '../../store/layout.ts'
import './dialogs.css'

/** For a link that names no page, or another one, and for a frame, which has no address bar. */
export default function OpenLinkDialog(): ReactElement {
  const [text, setText] = useState('')
  const open = (): void => {
    if (text.trim() !== '' && openLinkText(text)) showDialog(null)
  }
  return (
    <Dialog title="Open a link">
      <p>Paste a link from any copy of CMT Lab. It opens here, and needs no network.</p>
      <div className="row">
        <input
          className="input grow"
          aria-label="Link"
          placeholder="#cmt1.…"
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && open()}
        />
        <Button className="primary" disabled={text.trim() === ''} onClick={open}>
          Open
        </Button>
      </div>
    </Dialog>
  )
}
