import { CircleHelp, Moon, Sun } from 'lucide-react'
import type { ReactElement } from 'react'
import { Button, IconButton } from '../kit/controls/Button.tsx'
import { Menu, type MenuEntry } from '../kit/controls/Menu.tsx'
import { setDrawing, startEmpty, useIsDrawing } from '../panels/editor/tools.ts'
import { useAppearance } from '../store/appearance.ts'
import { useDocument, VIEW_NAMES } from '../store/document.ts'
import { showDialog } from '../store/layout.ts'
import { openFileContents } from '../store/opening.ts'
import { storePreference } from '../store/storage.ts'
import { ONE_FILE } from '../store/surroundings.ts'
import { showView, VIEW_LABELS } from '../store/views.ts'
import { chooseFile, saveFile } from './files.ts'
import { setPresenting } from './present.ts'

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

function ScenarioMenu(): ReactElement {
  const title = useDocument(({ scenario }) => scenario.title) || 'Untitled'
  return <Menu label={title} name={`Scenario: ${title}`} columns={[ENTRIES]} />
}

export function ThemeButton(): ReactElement {
  const other = useAppearance(({ theme }) => (theme === 'dark' ? 'light' : 'dark'))
  const change = (): void => {
    useAppearance.setState({ theme: other })
    storePreference('theme', other)
  }
  return <IconButton label={`Use the ${other} theme`} icon={other === 'dark' ? Moon : Sun} onClick={change} />
}

export function Tab({
  label,
  isCurrent,
  onClick,
}: {
  label: string
  isCurrent: boolean
  onClick: () => void
}): ReactElement {
  return (
    <button type="button" aria-current={isCurrent && 'page'} onClick={onClick}>
      {label}
    </button>
  )
}

function drawOrWatch(isDrawing: boolean): void {
  showView('watch')
  setDrawing(isDrawing)
}

/** Drawing is a state of Watch, with a tab of its own. */
function Tabs(): ReactElement {
  const view = useDocument((state) => state.view)
  const isDrawing = useIsDrawing() && view === 'watch'
  const locked = useAppearance((appearance) => appearance.locked)
  return (
    <nav className="tabs" aria-label="Views">
      <Tab
        label={VIEW_LABELS.watch}
        isCurrent={view === 'watch' && !isDrawing}
        onClick={() => drawOrWatch(false)}
      />
      {!locked && <Tab label="Draw" isCurrent={isDrawing} onClick={() => drawOrWatch(true)} />}
      {VIEW_NAMES.filter((name) => name !== 'watch').map((name) => (
        <Tab key={name} label={VIEW_LABELS[name]} isCurrent={name === view} onClick={() => showView(name)} />
      ))}
    </nav>
  )
}

export function Header(): ReactElement {
  const locked = useAppearance((appearance) => appearance.locked)
  return (
    <header className="header">
      <h1>CMT Lab</h1>
      <Tabs />
      <div className="header-scenario">{!locked && <ScenarioMenu />}</div>
      <div className="row header-actions">
        <IconButton label="Keys and glossary" icon={CircleHelp} onClick={() => showDialog('help')} />
        <ThemeButton />
        <Button className="wide-only" onClick={() => setPresenting(true)}>
          Present
        </Button>
        <Button onClick={() => showDialog('export')}>Export</Button>
        <Button className="primary" onClick={() => showDialog('share')}>
          Share
        </Button>
      </div>
    </header>
  )
}
