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
    ['← →', 'Step to the previous or next event. With Shift, jump'],
    ['Home, End', 'Go to the start or the end'],
    ['[ ]', 'Play slower or faster'],
    [
      'PageUp, PageDown',
      'Go to the previous or next moment that is explained, or step of a lesson. In Present, go on to Compare and the ranking',
    ],
    ['Ctrl+Z, Ctrl+Y', 'Undo, redo'],
    ['Esc', 'Shrink what is enlarged, close the inspector, or stop presenting'],
    ['?', 'This help'],
  ],
  'While drawing': [
    ['P, S, H, R', 'Add a phone, a server, a host or a router'],
    ['L, F, V', 'Draw a link, draw a flow, or select'],
    ['Tab, Enter', 'Move among nodes and links, and pick one'],
    ['Shift+Enter', 'Add to the selection'],
    ['Arrows', 'Move the selection. With Alt, scroll'],
    ['F2, Delete', 'Rename or delete'],
    ['Ctrl+A, C, X, V, D', 'Select all, copy, cut, paste or duplicate'],
    ['T, 0', 'Tidy the drawing, or fit it in the view'],
    ['Shift+F10', 'Open the menu'],
  ],
  'In a chart': [
    ['← →, Enter', 'Read values, and go there'],
    ['+ −', 'Zoom in or out. Press − twice for the whole run'],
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
