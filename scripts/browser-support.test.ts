import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'
import { missingInCss, missingInScripts } from './browser-support.ts'

const [, targets] = /target: \[(.*)\]/.exec(readFileSync('vite.config.ts', 'utf8'))
const browsers = Object.fromEntries(
  [...targets.matchAll(/'([a-z]+)([\d.]+)'/g)].map(([, name, version]) => [name, Number(version)]),
)
const sources = readdirSync('src', { recursive: true }).map((file) => `src/${file.replaceAll('\\', '/')}`)
const { options } = ts.convertCompilerOptionsFromJson(
  JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions,
  '.',
)

/** What the page uses only where a browser has it. */
const OPTIONAL = [
  // The build adds the prefix under which older browsers have these.
  /: (user-select|print-color-adjust)$/,
  // These are written for one browser, and the others skip them.
  /: :?-(webkit|moz)-/,
  // The next font in the list takes its place.
  /: font-family: ui-monospace$/,
  // Safari takes the paper's size and margins from its print dialog.
  /: (@page|size)$/,
  // The MP4 button is off without a video encoder.
  /animation\/(mp4|encoder)\.ts: /,
  // Safari on a Mac has no touches, and fires no event that would lead to this code.
  /: (TouchEvent|TouchList|Touch)\b/,
]
const isNeeded = (use) => !OPTIONAL.some((pattern) => pattern.test(use))

test('the stated browsers have all the CSS that the page uses', () => {
  const missing = sources
    .filter((file) => file.endsWith('.css'))
    .flatMap((file) => missingInCss(readFileSync(file, 'utf8'), browsers).map((name) => `${file}: ${name}`))
  expect(missing.filter(isNeeded)).toEqual([])
})

test('the stated browsers have all the functions that the page calls', () => {
  const files = sources.filter(
    (file) => /\.tsx?$/.test(file) && !/\.test\.|\/testing\/|^src\/cli\//.test(file),
  )
  expect(missingInScripts(ts.createProgram(files, options), files, browsers).filter(isNeeded)).toEqual([])
})

test('newer CSS is found', () => {
  const css = `@starting-style { a:popover-open { grid-template: subgrid / 1fr; field-sizing: content;
    color: light-dark(red, blue); width: 2cap; height: 1dvh; display: grid } }`
  expect(missingInCss(css, browsers)).toEqual([
    '@starting-style',
    ':popover-open',
    'grid-template: subgrid',
    'field-sizing',
    'light-dark()',
    'the unit cap',
  ])
})

test('newer functions are found', () => {
  const folder = mkdtempSync(join(tmpdir(), 'cmt-lab-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'new.ts')
  writeFileSync(
    file,
    'document.body.checkVisibility(); URL.canParse(""); requestIdleCallback(() => [1].toSorted())',
  )
  const missing = missingInScripts(ts.createProgram([file], { ...options, types: [] }), [file], browsers)
  expect(missing.map((use) => use.split(': ')[1])).toEqual([
    'Element.checkVisibility',
    'URL.canParse',
    'requestIdleCallback',
  ])
})
