import { memo, type ReactElement } from 'react'
import { Menu, type MenuEntry } from '../../kit/controls/Menu.tsx'
import { PANEL_NAMES, PANELS, showPanel, useLayout } from '../../store/layout.ts'
import { CHARTS } from '../charts/catalogue.ts'
import { useChosenCharts, useOfferedCharts } from '../charts/chosen.ts'

function toggle<Name>(
  label: string,
  name: Name,
  shown: Name[],
  show: (name: Name, shown: boolean) => void,
): MenuEntry {
  return { label, checked: shown.includes(name), onSelect: () => show(name, !shown.includes(name)) }
}

export const PanelMenu = memo(function PanelMenu(): ReactElement {
  const { mode, panels } = useLayout()
  const [charts, showChart] = useChosenCharts()
  const offered = useOfferedCharts(charts)
  // On the page this menu is in the timeline, which must therefore stay.
  const names = PANEL_NAMES.filter((name) => name !== 'timeline' || mode === 'present')
  const columns = [
    [{ heading: 'Panels' }, ...names.map((name) => toggle(PANELS[name], name, panels[mode], showPanel))],
    [{ heading: 'Charts' }, ...offered.map((name) => toggle(CHARTS[name].title, name, charts, showChart))],
  ]
  return <Menu label="Panels" columns={columns} />
})
