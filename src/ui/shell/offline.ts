import { notify } from '../store/notices.ts'
import { keeper } from '../store/keeper.ts'

/** The rest of the app is fetched for offline use only after the first picture has had the network. */
const HEAD_START_MS = 1500

/** A new version waits until the user asks for it, and the work is in the address by then. */
export function workOffline(): void {
  setTimeout(async () => {
    const { registerSW } = await import('virtual:pwa-register')
    const update = registerSW({
      onNeedRefresh: () =>
        notify('info', 'A new version of CMT Lab is ready. Your work will stay as it is.', {
          label: 'Update now',
          run() {
            keeper.saveNow()
            void update()
          },
        }),
    })
  }, HEAD_START_MS)
}
