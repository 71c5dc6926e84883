// Writes the licence notices of all packages that the built page contains, from the packages' own files.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { group, sort } from 'd3-array'
import type { Plugin } from 'vite'

/** The build adds these by other means than a module: the font, the loading of scripts, and the service worker. */
const ALWAYS_INCLUDED = [
  '@fontsource-variable/inter',
  'vite',
  'rolldown',
  'vite-plugin-pwa',
  ...['core', 'precaching', 'routing', 'strategies', 'window'].map((part) => `workbox-${part}`),
]
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i
const LICENCE_IN_README = /^(?:#+ )?licen[cs]e\b.*\n(?:-+\n)?([^]*copyright[^]*)/im
/** Vite's file goes on to the packages inside Vite itself, none of which reaches the page. */
const END_OF_OWN_LICENCE = '# Licenses of bundled dependencies'
const RULE = `\n\n${'='.repeat(72)}\n\n`

/** Adds the folder of each package that has code in the bundle. */
export function collectPackages(folders: Set<string>): Plugin {
  return {
    name: 'collect-packages',
    renderChunk(_, { moduleIds }) {
      for (const id of moduleIds) {
        const [folder] = PACKAGE_FOLDER.exec(id.replace(/^\0/, '')) ?? []
        if (folder) folders.add(folder)
      }
    },
  }
}

function noticeOf(folder: string): { heading: string; text: string } {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n')
  const { name, version, license, author, repository, homepage } = JSON.parse(read('package.json'))
  if (!license) throw new Error(`${name} is part of the page, but names no licence.`)
  const source = String(repository?.url ?? repository ?? homepage ?? `the npm package ${name}`)
    .replace(/^(git\+|github:)|\.git$/g, '')
    .replace(/^(git:\/\/|ssh:\/\/git@|git@)([^/:]+)[/:]/, 'https://$2/')
    .replace(/^[\w-]+\/[\w.-]+$/, 'https://github.com/$&')
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file))
  const text =
    files.map((file) => read(file).split(END_OF_OWN_LICENCE)[0].trim()).join('\n\n') ||
    (existsSync(join(folder, 'README.md')) && LICENCE_IN_README.exec(read('README.md'))?.[1].trim()) ||
    `By ${author?.name ?? author ?? 'its authors'}, under the ${license} licence. The package has no licence file.`
  return { heading: `${name} ${version} (${license}). Source: ${source}`, text }
}

/** Packages that share a licence word for word stand together above it. */
export function licenceNotices(root: string, folders: Set<string>): string {
  const all = [...folders, ...ALWAYS_INCLUDED.map((name) => join(root, 'node_modules', name))].map(noticeOf)
  const sections = [
    ...group(
      sort(all, ({ heading }) => heading.replace('@', '')),
      ({ text }) => text,
    ),
  ].map(([text, notices]) => `${[...new Set(notices.map(({ heading }) => heading))].join('\n')}\n\n${text}`)
  const own = `CMT Lab\n\n${readFileSync(join(root, 'LICENSE'), 'utf8').trim()}`
  const lead =
    'CMT Lab contains the packages below, unchanged. Each has its source code at the address given.'
  return `${[own, lead, ...sections].join(RULE)}\n`
}
