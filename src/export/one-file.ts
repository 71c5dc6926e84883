import { ScenarioError } from '../scenario/error.ts'
import { encodeLink, type LinkContents } from '../scenario/link.ts'

/** The whole page as one file that carries no scenario. The build writes it beside index.html. */
export const TEMPLATE_NAME = 'one-file.html'
/** The licence notices: a file beside index.html, and the id of the element that holds them in the template. */
export const LICENCES_NAME = 'licences.txt'
/** Where the template takes its scenario. */
export const CONTENTS_SLOT = '<meta name="cmt-lab-file" data-link="" data-home="">'

/** The whole page, opening on these contents. `home` is the address of a CMT Lab for its share links to name. */
export function pageAsOneFile(template: string, contents: LinkContents, home = ''): string {
  if (!template.includes(CONTENTS_SLOT) || !template.trimEnd().endsWith('</html>'))
    throw new ScenarioError(`${TEMPLATE_NAME}, from which the file is made, is missing or damaged.`)
  const title = titleOf(contents)
  const slot = `<meta name="cmt-lab-file" data-link="${encodeLink(contents)}" data-home="${asHtmlText(home)}">`
  return template
    .replace(CONTENTS_SLOT, () => slot)
    .replace(/<title>.*?<\/title>/, (plain) => (title ? `<title>${asHtmlText(title)}</title>` : plain))
}

/** The link that such a file opens on. Undefined for any other page. */
export function linkInPage(html: string): string | undefined {
  return /<meta name="cmt-lab-file" data-link="(cmt[^"]*)/.exec(html)?.[1]
}

/** That of the user's own lesson, or else of the scenario. */
export function titleOf({ scenario, settings }: LinkContents): string | undefined {
  const { title } = Object(settings?.authored) as Record<string, unknown>
  return typeof title === 'string' && title !== '' ? title : scenario.title
}

/** In ASCII, like the rest of the file, so that it does not matter which encoding a server declares. */
export function asHtmlText(text: string): string {
  return text.replace(/[^\n -~]|["&<>]/gu, (character) => `&#${character.codePointAt(0)};`)
}
