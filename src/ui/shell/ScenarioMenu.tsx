import { Fragment, type ReactElement } from 'react'
import { PRESETS } from '../../scenario/presets/index.ts'
import { scenarioOf } from '../../scenario/presets/parallel-paths.ts'
import { Menu, MenuHeading, MenuItem } from '../controls/Menu.tsx'
import { openScenario } from '../store/document.ts'
import { showDialog } from '../store/layout.ts'
import { setPlaying } from '../store/playback.ts'
import { useScenario } from '../store/scenario.ts'
import { showView, useViews } from '../store/views.ts'
import { chooseFile, saveFile } from './files.ts'

const GROUPS = [...new Set(PRESETS.map(({ group }) => group))]

function startEmpty(): void {
  openScenario(scenarioOf({ nodes: [], links: [], flows: [] }))
  setPlaying(false)
  showView('watch')
}

function openPreset({ scenario }: (typeof PRESETS)[number]): void {
  openScenario(scenario)
  if (useViews.getState().view === 'lessons') showView('watch')
}

export function ScenarioMenu(): ReactElement {
  const title = useScenario(({ scenario }) => scenario.title) || 'Untitled'
  return (
    <Menu label={title} name={`Scenario: ${title}`} className="columns">
      <div>
        {GROUPS.map((group) => (
          <Fragment key={group}>
            <MenuHeading>{group}</MenuHeading>
            {PRESETS.filter((preset) => preset.group === group).map((preset) => (
              <MenuItem key={preset.name} onSelect={() => openPreset(preset)}>
                {preset.title}
              </MenuItem>
            ))}
          </Fragment>
        ))}
      </div>
      <div>
        <MenuHeading>This scenario</MenuHeading>
        <MenuItem onSelect={() => showDialog('about')}>Title and notes…</MenuItem>
        <MenuItem onSelect={() => showDialog('table')}>Edit as a table…</MenuItem>
        <MenuItem onSelect={() => showDialog('json')}>Edit as JSON…</MenuItem>
        <MenuItem onSelect={saveFile}>Save as a file</MenuItem>
        <MenuHeading>Your own</MenuHeading>
        <MenuItem onSelect={startEmpty}>New, empty network</MenuItem>
        <MenuItem onSelect={chooseFile}>Open a file…</MenuItem>
        <MenuItem onSelect={() => showDialog('library')}>Kept in this browser…</MenuItem>
      </div>
    </Menu>
  )
}
