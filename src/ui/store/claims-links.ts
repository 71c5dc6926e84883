import type { LinkContents } from '../../scenario/link.ts'

/** Links of version 0.1 show a published claim within the Sweep view, and name it in that view's settings. */
export function withClaimsView(contents: LinkContents): LinkContents {
  const { claim, ...sweep } = Object(contents.settings?.sweep) as Record<string, unknown>
  if (typeof claim !== 'string') return contents
  return {
    ...contents,
    view: contents.view === 'sweep' ? 'claims' : contents.view,
    settings: { ...contents.settings, sweep, claims: { experiment: claim } },
  }
}
