/** What the page that is one file knows of itself. scripts/one-file/loader.js provides it. */
interface OneFile {
  /** The fragment of the link that it opens on. The template has none. */
  link: string
  /** The address of the CMT Lab that wrote it, if others can reach that. */
  home: string
  /** Its own HTML, without the link. */
  template(): string
}

export const ONE_FILE = (globalThis as { oneFile?: OneFile }).oneFile

/** A sandbox without allow-same-origin has no storage. A file on disk has no origin either, but it has storage. */
export function isSandboxed(): boolean {
  return globalThis.origin === 'null' && (location.protocol !== 'file:' || top !== self)
}
