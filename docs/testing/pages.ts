// After a change to the product, `npx vitest run docs --update` writes the generated parts of the manual again.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { expect } from 'vitest'

export const code = (value) => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``

export const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')

/** Each part stands in the page between `<!-- name -->` and `<!-- end -->`. */
export async function expectPageToHold(path: string, parts: Record<string, string>) {
  let page = readFileSync(path, 'utf8')
  for (const [name, text] of Object.entries(parts)) {
    expect(page).toContain(`<!-- ${name} -->`)
    page = page.replace(new RegExp(`(?<=<!-- ${name} -->).*?(?=<!-- end -->)`, 's'), () => `\n\n${text}\n\n`)
  }
  await expect(await format(page, { ...(await resolveConfig(path)), filepath: path })).toMatchFileSnapshot(
    resolve(path),
  )
}
