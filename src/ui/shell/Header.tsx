import { CircleHelp, Moon, Sun } from 'lucide-react'
import type { ReactElement } from 'react'
import { Button, IconButton } from '../kit/controls/Button.tsx'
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

export function Header(): ReactElement {
  const view = useDocument((state) => state.view)
  const locked = useAppearance((appearance) => appearance.locked)
  return (
    <header className="header">
      <h1>CMT Lab</h1>
      <nav className="tabs" aria-label="Views">
        {VIEW_NAMES.map((name) => (
          <button
            key={name}
            type="button"
            aria-current={name === view && 'page'}
            onClick={() => showView(name)}
          >
            {VIEW_LABELS[name]}
          </button>
        ))}
      </nav>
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
