import type { ReactElement } from 'react'
import { Menu, type MenuEntry } from '../kit/controls/Menu.tsx'
import { startEmpty } from '../panels/editor/tools.ts'
import { openFileContents } from '../store/opening.ts'
import { useDocument } from '../store/document.ts'
import { showDialog } from '../store/layout.ts'
import { ONE_FILE } from '../store/surroundings.ts'
import { chooseFile, saveFile } from './files.ts'

const ENTRIES: MenuEntry[] = [
  { label: 'Gallery of presets…', onSelect: () => showDialog('gallery') },
  { label: 'New, empty network', onSelect: startEmpty },
  { label: 'Open a file…', onSelect: chooseFile },
  { label: 'Open a link…', onSelect: () => showDialog('link') },
  { label: 'Kept in this browser…', onSelect: () => showDialog('library') },
  ...(ONE_FILE?.link ? [{ label: 'Back to what this file holds', onSelect: openFileContents }] : []),
  { heading: 'This scenario' },
  { label: 'Title and notes…', onSelect: () => showDialog('notes') },
  { label: 'Edit as a table…', onSelect: () => showDialog('table') },
  { label: 'Edit as JSON…', onSelect: () => showDialog('json') },
  { label: 'Save as a file', onSelect: saveFile },
  { heading: 'The program' },
  { label: 'About CMT Lab', onSelect: () => showDialog('about') },
]

export function ScenarioMenu(): ReactElement {
  const title = useDocument(({ scenario }) => scenario.title) || 'Untitled'
  return <Menu label={title} name={`Scenario: ${title}`} columns={[ENTRIES]} />
}
