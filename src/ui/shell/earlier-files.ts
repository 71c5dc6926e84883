/** The service worker looks here for a file that its own version does not have. */
export const EARLIER_FILES = 'cmt-lab-earlier-files'

/** Those of about five versions. */
const MOST_FILES = 500

/** A new service worker takes over every tab and deletes the old files, which the other tabs may still ask for. */
export async function keepEarlierFiles(scope: string): Promise<void> {
  const earlier = await caches.open(EARLIER_FILES)
  for (const name of (await caches.keys()).filter((each) => each.endsWith(scope))) {
    const present = await caches.open(name)
    const assets = (await present.keys()).filter(({ url }) => url.startsWith(`${scope}assets/`))
    await Promise.all(assets.map(async (file) => earlier.put(file, (await present.match(file)) as Response)))
  }
  await Promise.all((await earlier.keys()).slice(0, -MOST_FILES).map((file) => earlier.delete(file)))
}
