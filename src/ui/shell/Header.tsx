import { CircleHelp, Moon, Sun } from 'lucide-react'
import type { ReactElement } from 'react'
import { Button, IconButton } from '../kit/controls/Button.tsx'
import { setDrawing, useIsDrawing } from '../panels/editor/tools.ts'
import { useAppearance } from '../store/appearance.ts'
import { showDialog } from '../store/layout.ts'
import { storePreference } from '../store/storage.ts'
import { showView, VIEW_LABELS } from '../store/views.ts'
import { useDocument, VIEW_NAMES } from '../store/document.ts'
import { setPresenting } from './present.ts'
import { ScenarioMenu } from './ScenarioMenu.tsx'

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
