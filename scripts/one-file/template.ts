import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import type { ResolvedConfig } from 'vite'
import { asHtmlText, CONTENTS_SLOT, LICENCES_NAME } from '../../src/export/one-file.ts'
import { hashesIn, hashOf } from '../page-plugins.ts'
import { type App, bundleApp } from './bundle.ts'

const ENTRY = /<script type="module" src="\/(.+?)"><\/script>/
const PAYLOAD_SLOT = '<!-- payload -->'
/** It shows where no script runs, such as in the preview of a mail program. */
const STILL_WAITING =
  'If nothing more appears, save this file and open it in a recent browser. If that fails too, ask for a new copy.'

function replaceOnce(html: string, old: string | RegExp, replacement: string): string {
  const changed = html.replace(old, () => replacement)
  if (changed === html) throw new Error(`The page as one file needs ${old} in index.html.`)
  return changed
}

/** A server that declares another encoding would otherwise change the scripts, and so their hashes. */
function inAscii(html: string): string {
  const escapeIn = (part: string): string =>
    part.startsWith('<script>')
      ? part.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      : part.replace(/[^\0-~]/gu, (character) => `&#${character.codePointAt(0)};`)
  return html
    .split(/(<script>.*?<\/script>)/s)
    .map(escapeIn)
    .join('')
}

function policyFor(html: string, app: Pick<App, 'script' | 'style'>): string {
  return [
    "default-src 'none'",
    `script-src 'wasm-unsafe-eval' ${hashesIn(html, 'script')} ${hashOf(app.script)}`,
    `style-src ${hashesIn(html, 'style')} ${hashOf(app.style)}`,
    'worker-src blob:',
    'font-src data:',
    'img-src blob: data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ')
}

/**
 * index.html with the app packed into it. The app is compressed, which leaves room for a large scenario, and
 * holds the HTML around it too, from which the file writes copies of itself.
 */
export async function buildTemplate(config: ResolvedConfig): Promise<{ template: string; licences: string }> {
  const read = (path: string): string => readFileSync(join(config.root, path), 'utf8')
  let html = read('index.html').replace(/\s*<!--.*?-->/gs, '')
  const { licences, wasm, ...app } = await bundleApp(config, ENTRY.exec(html)?.[1] ?? '')

  html = replaceOnce(html, '/icon.svg', `data:image/svg+xml;base64,${btoa(read('public/icon.svg'))}`)
  html = replaceOnce(html, '</head>', `${CONTENTS_SLOT}</head>`)
  html = replaceOnce(html, /<p id="loading">.*?<\/p>/s, `<p id="unpacking">${STILL_WAITING}</p>`)
  html = replaceOnce(
    html,
    '</body>',
    `<template id="${LICENCES_NAME}">${asHtmlText(licences)}</template></body>`,
  )
  const loader = `<script>${read('scripts/one-file/loader.js')}</script>`
  html = inAscii(
    replaceOnce(html, ENTRY, `<script type="text/plain" id="payload">${PAYLOAD_SLOT}</script>${loader}`),
  )
  const policy = `<meta http-equiv="Content-Security-Policy" content="${policyFor(html, app)}">`
  const charset = '<meta charset="utf-8" />'
  const shell = replaceOnce(html, charset, charset + policy).split(PAYLOAD_SLOT)
  // JSON holds no zero byte, so the first one ends it. As bytes, the WebAssembly packs smaller than it would as text.
  const payload = Buffer.concat([Buffer.from(`${JSON.stringify({ shell, ...app })}\0`), wasm])
  return { template: shell.join(gzipSync(payload, { level: 9 }).toString('base64')), licences }
}
