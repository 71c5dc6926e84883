import type { ReactElement } from 'react'
import { Button } from '../../kit/controls/Button.tsx'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { GLOSSARY } from '../../kit/glossary.ts'
import { Facts } from '../../panels/inspector/Sheet.tsx'
import { showDialog } from '../../store/layout.ts'
import './dialogs.css'

const KEYS: Record<string, [keys: string, action: string][]> = {
  Anywhere: [
    ['Space', 'Play or pause'],
    ['← →', 'Step one event; with Shift, jump'],
    ['Home, End', 'Go to the start or the end'],
    ['[ ]', 'Slower, faster'],
    ['PageUp, PageDown', 'Previous or next happening, or lesson step'],
    ['Ctrl+Z, Ctrl+Y', 'Undo, redo'],
    ['Esc', 'Shrink what is enlarged, close the inspector, or stop presenting'],
    ['?', 'This help'],
  ],
  'In the network': [
    ['H, R', 'Add a host, a router'],
    ['L, F, V', 'Link tool, flow tool, select'],
    ['Tab, Enter', 'Move among nodes and links, and pick one'],
    ['Arrows', 'Move the node; with Alt, pan'],
    ['Ctrl+D, Delete', 'Duplicate, delete'],
  ],
  'In a chart': [
    ['← →, Enter', 'Read values, and go there'],
    ['+ −', 'Zoom in; zoom out, and again for the whole run'],
  ],
}

const SHAPES: [string, string][] = [
  ['Filled box', 'DATA with its TSN, in its path’s colour'],
  ['Hollow box, ↻', 'A retransmission'],
  ['Triangle', 'A SACK'],
  ['Stack of bars', 'A link’s queue, filled as far as packets wait in it'],
  ['Diamond', 'Handshake, heartbeat or shutdown'],
  ['Another colour', 'A TCP flow’s packet, in the colour of its line on the charts'],
  ['Grey', 'Any other flow’s packet'],
  ['Red cross', 'A drop; at the receiver, a chunk that it had no room for'],
  ['Dashed slot', 'A hole in the buffer, with the number of the path that its chunk is on'],
]

export default function HelpDialog(): ReactElement {
  return (
    <Dialog title="Keys and glossary" wide>
      <div className="help" tabIndex={0} role="group" aria-label="Help">
        <div className="stack">
          {Object.entries(KEYS).flatMap(([place, keys]) => [
            <h3 key={place}>{place}</h3>,
            <Facts key={`${place} keys`} facts={keys} />,
          ])}
          <h3>In the pictures</h3>
          <Facts facts={SHAPES} />
        </div>
        <div className="stack">
          <h3>Glossary</h3>
          <Facts facts={Object.entries(GLOSSARY)} />
        </div>
      </div>
      <Button onClick={() => showDialog('about')}>About CMT Lab and its licences</Button>
    </Dialog>
  )
}
