/** The rest of the app is fetched for offline use only after the first picture has had the network. */
const HEAD_START_MS = 1500

export function workOffline(): void {
  setTimeout(async () => {
    // The page works without it.
    const updates = await import('./update.ts').catch(() => undefined)
    updates?.watchForUpdates()
  }, HEAD_START_MS)
}
