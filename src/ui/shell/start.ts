import { publishAppearance } from '../kit/styles/palette.ts'
import { resetEditor } from '../panels/editor/tools.ts'
import { takeUpLastAddress } from '../store/address-bar.ts'
import { openAddress } from '../store/address.ts'
import { useAppearance } from '../store/appearance.ts'
import { connectStores } from '../store/connect.ts'
import { isNewlyOpened, useDocument } from '../store/document.ts'
import { useFocus } from '../store/focus.ts'
import { useLayout } from '../store/layout.ts'
import { ONE_FILE } from '../store/surroundings.ts'
import { applyFlags } from './flags.ts'
import { listenForKeys } from './keys.ts'
import { workOffline } from './offline.ts'
import { fitScale } from './scale.ts'

/** Keeps the window in step with the stores: the size of type, the theme and the editor's view. */
function connectWindow(): void {
  useDocument.subscribe((now, before) => {
    if (isNewlyOpened(now, before)) resetEditor()
    const isOther = now.scenario !== before.scenario || now.view !== before.view
    if (isOther && useLayout.getState().mode === 'present') fitScale()
  })
  useLayout.subscribe(
    (now, before) => (now.mode !== before.mode || now.panels !== before.panels) && fitScale(),
  )
  useFocus.subscribe((now, before) => now.enlarged !== before.enlarged && fitScale())
  useAppearance.subscribe(publishAppearance)
  addEventListener('resize', fitScale)
  fitScale()
  publishAppearance()
}

/** The address fills the stores before anything follows them, so opening the page does not overwrite a bad link. */
export function startPage(): void {
  takeUpLastAddress()
  openAddress(location.href, applyFlags(location.search))
  connectStores()
  connectWindow()
  listenForKeys()
  if (!ONE_FILE) workOffline()
}
