import type { ReactElement } from 'react'
import { Menu, MenuCheck, MenuHeading } from '../controls/Menu.tsx'
import { PANEL_NAMES, PANELS, showPanel, useLayout } from '../store/layout.ts'
import { CHART_NAMES, CHARTS } from './charts/catalogue.ts'
import { useChosenCharts } from './charts/chosen.ts'

export function PanelMenu(): ReactElement {
  const { mode, panels } = useLayout()
  const [charts, showChart] = useChosenCharts()
  // On the page this menu is in the timeline, which must therefore stay.
  const names = PANEL_NAMES.filter((name) => name !== 'timeline' || mode === 'present')
  return (
    <Menu label="Panels" className="columns">
      <div>
        <MenuHeading>Panels</MenuHeading>
        {names.map((name) => (
          <MenuCheck
            key={name}
            checked={panels[mode].includes(name)}
            onChange={(shown) => showPanel(name, shown)}
          >
            {PANELS[name]}
          </MenuCheck>
        ))}
      </div>
      <div>
        <MenuHeading>Charts</MenuHeading>
        {CHART_NAMES.map((name) => (
          <MenuCheck key={name} checked={charts.includes(name)} onChange={(shown) => showChart(name, shown)}>
            {CHARTS[name].title}
          </MenuCheck>
        ))}
      </div>
    </Menu>
  )
}
