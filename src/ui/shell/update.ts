import { registerSW } from 'virtual:pwa-register'
import { isLinkWaiting, returnToWaitingLink, useRefusedLink } from '../store/opening.ts'
import { autosave } from '../store/autosave.ts'
import { useLayout } from '../store/layout.ts'
import { notify } from '../store/notices.ts'
import { keepEarlierFiles } from './earlier-files.ts'

async function activate(worker: ServiceWorker, scope: string): Promise<void> {
  // With the storage full, another tab offers a reload when it misses a file.
  await keepEarlierFiles(scope).catch(() => undefined)
  worker.postMessage({ type: 'SKIP_WAITING' })
  while (worker.state !== 'activated' && worker.state !== 'redundant')
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }))
}

/** Reloads this tab alone. Nothing is waiting if another tab has updated already. */
async function update(): Promise<void> {
  const registration = await navigator.serviceWorker.getRegistration()
  if (registration?.waiting) await activate(registration.waiting, registration.scope)
  autosave.saveNow()
  returnToWaitingLink()
  location.reload()
}

/** An audience is not shown the offer, unless the page has nothing else to show them. */
function offerUpdate(): void {
  const action = { label: 'Update now', run: () => void update() }
  if (isLinkWaiting()) notify('error', 'A new version of CMT Lab is ready, and may open this link.', action)
  else if (useLayout.getState().mode === 'page')
    notify('info', 'A new version of CMT Lab is ready. Your work will stay as it is.', action)
}

/** Keeps the page for offline use. A new version waits until the user asks for it. */
export function watchForUpdates(): void {
  let isReady = false
  let registration: ServiceWorkerRegistration | undefined
  registerSW({
    onRegisteredSW: (_, registered) => (registration = registered),
    onNeedRefresh() {
      isReady = true
      offerUpdate()
    },
    // Left to itself, the library reloads every tab.
    onNeedReload: () => undefined,
  })
  useLayout.subscribe((now, before) => isReady && now.mode !== before.mode && offerUpdate())
  useRefusedLink.subscribe(() =>
    isReady ? offerUpdate() : void registration?.update().catch(() => undefined),
  )
}
