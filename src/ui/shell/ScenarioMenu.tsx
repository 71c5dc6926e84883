import { groups } from 'd3'
import type { ReactElement } from 'react'
import { PRESETS } from '../../scenario/presets/index.ts'
import { scenarioOf } from '../../scenario/presets/parallel-paths.ts'
import { Menu, type MenuEntry } from '../kit/controls/Menu.tsx'
import { openFileContents } from '../store/opening.ts'
import { openScenario, useDocument } from '../store/document.ts'
import { showDialog } from '../store/layout.ts'
import { setPlaying } from '../store/playback.ts'
import { ONE_FILE } from '../store/surroundings.ts'
import { showView } from '../store/views.ts'
import { chooseFile, saveFile } from './files.ts'

function startEmpty(): void {
  openScenario(scenarioOf({ nodes: [], links: [], flows: [] }))
  setPlaying(false)
  showView('watch')
}

function openPreset({ scenario }: (typeof PRESETS)[number]): void {
  openScenario(scenario)
  if (useDocument.getState().view === 'lessons') showView('watch')
}

function presetEntries(title: string): MenuEntry[] {
  return groups(PRESETS, ({ group }) => group).flatMap(([heading, presets]) => [
    { heading },
    ...presets.map((preset) => ({
      label: preset.title,
      isCurrent: preset.title === title,
      onSelect: () => openPreset(preset),
    })),
  ])
}

const ACTIONS: MenuEntry[] = [
  { heading: 'This scenario' },
  { label: 'Title and notes…', onSelect: () => showDialog('notes') },
  { label: 'Edit as a table…', onSelect: () => showDialog('table') },
  { label: 'Edit as JSON…', onSelect: () => showDialog('json') },
  { label: 'Save as a file', onSelect: saveFile },
  { heading: 'Your own' },
  { label: 'New, empty network', onSelect: startEmpty },
  { label: 'Open a file…', onSelect: chooseFile },
  { label: 'Open a link…', onSelect: () => showDialog('link') },
  { label: 'Kept in this browser…', onSelect: () => showDialog('library') },
  ...(ONE_FILE?.link ? [{ label: 'Back to what this file holds', onSelect: openFileContents }] : []),
  { label: 'About CMT Lab', onSelect: () => showDialog('about') },
]

export function ScenarioMenu(): ReactElement {
  const title = useDocument(({ scenario }) => scenario.title) || 'Untitled'
  return <Menu label={title} name={`Scenario: ${title}`} columns={[presetEntries(title), ACTIONS]} />
}
