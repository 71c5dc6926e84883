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
    ['0', 'Fit the drawing in the view'],
    ['Shift+F10', 'Open the menu'],
  ],
  'In a chart': [
    ['← →, Enter', 'Read values, and go there'],
    ['+ −', 'Zoom in or out. Press − twice for the whole run'],
  ],
}

const SHAPES: [string, string][] = [
  ['Pipe', 'A link. The higher its rate, the thicker it is'],
  ['Filled box', 'A packet, in its path’s colour. It is as long as its sending takes'],
  ['Pale box', 'A copy of a packet that was sent before'],
  ['Box with a ring', 'The packet that the receiver needs next'],
  ['Red hatching', 'Time in which the link went unused because the receive window was closed'],
  ['Row of bars', 'The packets that wait in a link’s queue'],
  ['Triangle', 'An acknowledgement on its way back'],
  ['Cross', 'A lost packet'],
  [
    'In the buffer',
    'A solid place holds a packet that waits. A pale place is kept for one that is still to come',
  ],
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
