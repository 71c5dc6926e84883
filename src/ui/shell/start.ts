import { publishAppearance } from '../kit/styles/palette.ts'
import { resetEditor } from '../panels/editor/tools.ts'
import { useAppearance } from '../store/appearance.ts'
import { connectStores } from '../store/connect.ts'
import { isNewlyOpened, useDocument } from '../store/document.ts'
import { useFocus } from '../store/focus.ts'
import { restoreLastAddress } from '../store/history.ts'
import { useLayout } from '../store/layout.ts'
import { openAddress } from '../store/opening.ts'
import { ONE_FILE } from '../store/surroundings.ts'
import { applyFlags } from './flags.ts'
import { listenForKeys } from './keys.ts'
import { fitScale } from './scale.ts'

/** The rest of the app is fetched for offline use only after the first picture has had the network. */
const HEAD_START_MS = 1500

/** Keeps the window in step with the stores: the size of type, the theme and the editor's view. */
function connectWindow(): void {
  useDocument.subscribe((now, before) => isNewlyOpened(now, before) && resetEditor())
  useLayout.subscribe((now, before) => now.mode !== before.mode && fitScale())
  useFocus.subscribe((now, before) => now.enlarged !== before.enlarged && fitScale())
  useAppearance.subscribe(publishAppearance)
  addEventListener('resize', fitScale)
  fitScale()
  publishAppearance()
}

/** The address fills the stores before anything follows them, so opening the page does not overwrite a bad link. */
export function startPage(): void {
  restoreLastAddress()
  openAddress(location.href, applyFlags(location.search))
  connectStores()
  connectWindow()
  listenForKeys()
  // The page works without it.
  if (!ONE_FILE)
    setTimeout(
      () =>
        import('./update.ts').then(
          (updates) => updates.watchForUpdates(),
          () => {},
        ),
      HEAD_START_MS,
    )
}
