import { createHash } from 'node:crypto'
import type { HtmlTagDescriptor, Plugin } from 'vite'

const PAGE_MODULE = /shell[\\/]mount\.tsx$/

/** The policy's word for an inline script or style. */
export function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`
}

/** The policy's words for each inline element of one kind. */
export function hashesIn(html: string, tag: 'script' | 'style'): string {
  return [...html.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, 'gs'))]
    .map(([, text]) => hashOf(text.replaceAll('\r\n', '\n')))
    .join(' ')
}

/** In the page itself, because a static host sets no headers. The development server needs inline scripts. */
export const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: {
    order: 'post',
    handler(html) {
      const content = [
        "default-src 'none'",
        `script-src 'self' 'wasm-unsafe-eval' ${hashesIn(html, 'script')}`,
        "worker-src 'self'",
        `style-src 'self' ${hashesIn(html, 'style')}`,
        "font-src 'self'",
        "img-src 'self' blob:",
        "manifest-src 'self'",
        "connect-src 'self'",
        "base-uri 'none'",
        "form-action 'none'",
      ].join('; ')
      return [
        {
          tag: 'meta',
          attrs: { 'http-equiv': 'Content-Security-Policy', content },
          injectTo: 'head-prepend',
        },
      ]
    },
  },
}

/** Names in index.html what its small first script goes on to import, which spares the browser a round trip. */
export const preloadFirstPicture: Plugin = {
  name: 'preload-first-picture',
  apply: 'build',
  transformIndexHtml: {
    order: 'post',
    handler(html, { bundle = {} }) {
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk')
      const needed = new Set(chunks.filter(({ moduleIds }) => moduleIds.some((id) => PAGE_MODULE.test(id))))
      for (const { imports } of needed) {
        for (const chunk of chunks) if (imports.includes(chunk.fileName)) needed.add(chunk)
      }
      const link = (file: string, attrs: Record<string, string>): HtmlTagDescriptor[] =>
        html.includes(file)
          ? []
          : [{ tag: 'link', attrs: { ...attrs, crossorigin: true, href: `./${file}` }, injectTo: 'head' }]
      return [...needed].flatMap(({ fileName, viteMetadata }) => [
        ...link(fileName, { rel: 'modulepreload' }),
        ...[...(viteMetadata?.importedCss ?? [])].flatMap((file) =>
          link(file, { rel: 'preload', as: 'style' }),
        ),
      ])
    },
  },
}

/** Has Chromium compile the first picture's scripts on another core while they arrive, and not at each first call. */
export function compileAhead({ moduleIds }: { moduleIds: string[] }): string {
  const isNeededFirst = moduleIds.some((id) => PAGE_MODULE.test(id) || id.endsWith('run.worker.ts'))
  return isNeededFirst ? '//# allFunctionsCalledOnLoad' : ''
}
