import type { ReactElement } from 'react'
import { schemeName } from '../../../experiments/run-names.ts'
import { isTcp, isTransfer } from '../../../scenario/flow-kinds.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { openScenario, useDocument } from '../../store/document.ts'
import { showDialog } from '../../store/layout.ts'
import { seek, setPlaying, usePlayback } from '../../store/playback.ts'
import { showView } from '../../store/views.ts'
import { useOpenedPreset } from '../PresetLine.tsx'
import { type Exhibit, GALLERY } from './exhibits.ts'
import './gallery.css'
import { Thumbnail } from './Thumbnail.tsx'

/** How long the user watches before a preset's point comes, in real time. */
const LEAD_SECONDS = 2

/** Compare and Sweep stay, and take the preset as their scenario. */
function open({ preset, shows, toTry, pointSeconds, speed }: Exhibit): void {
  showDialog(null)
  openScenario(preset.scenario)
  if (['lessons', 'claims'].includes(useDocument.getState().view)) showView('watch')
  if (speed && !usePlayback.getState().isSpeedChosen) usePlayback.setState({ speed })
  seek(pointSeconds - LEAD_SECONDS * usePlayback.getState().speed)
  const { view, workId } = useDocument.getState()
  useOpenedPreset.setState({ preset: { workId, shows, toTry, startSeconds: usePlayback.getState().seconds } })
  setPlaying(view === 'watch' && !useAppearance.getState().reducedMotion)
}

/** What the thumbnail cannot show: another scheme than plain CMT, or what a rival runs. */
function tagOf(scenario: Scenario): string {
  const [main, rival] = scenario.flows
  if (rival) return `against ${isTcp(rival) ? 'TCP' : 'single-path SCTP'}`
  return isTransfer(main) && main.scheme !== 'cmt' ? schemeName(scenario, 0) : ''
}

function Tile({ exhibit, citesSource }: { exhibit: Exhibit; citesSource: boolean }): ReactElement {
  const { preset, name, shows } = exhibit
  const isOpen = useDocument(({ scenario }) => scenario.title === preset.title)
  return (
    <button
      type="button"
      className="exhibit"
      data-preset={preset.name}
      aria-current={isOpen || undefined}
      onClick={() => open(exhibit)}
    >
      <Thumbnail scenario={preset.scenario} />
      <strong>{name}</strong>
      <span className="muted small">{shows}</span>
      <span className="tag muted">{citesSource ? preset.group : tagOf(preset.scenario)}</span>
    </button>
  )
}

export default function GalleryDialog(): ReactElement {
  return (
    <Dialog title="Gallery" wide>
      {GALLERY.map(({ heading, exhibits, citesSource }) => (
        <section key={heading} className="stack" aria-label={heading}>
          <h3>{heading}</h3>
          <div className="exhibits">
            {exhibits.map((exhibit) => (
              <Tile key={exhibit.preset.name} {...{ exhibit, citesSource }} />
            ))}
          </div>
        </section>
      ))}
    </Dialog>
  )
}
