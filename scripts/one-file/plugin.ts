import type { Plugin, ResolvedConfig } from 'vite'
import { LICENCES_NAME, TEMPLATE_NAME } from '../../src/export/one-file.ts'
import { buildTemplate } from './template.ts'

/**
 * In a sandbox the page's own scripts and workers count as another origin's, and are refused. The template needs
 * none, and takes the same flags and link. Some hosts answer with index.html for any name, hence the last test.
 */
const LEAVE_FOR_TEMPLATE = `if (self.origin === 'null' && /^http/.test(location.protocol) && !/${TEMPLATE_NAME}$/.test(location.pathname))
  location.replace('${TEMPLATE_NAME}' + location.search + location.hash)`

/**
 * Adds the template of "Page as one file" to the build, and the licence notices, since that bundle holds every package.
 * The development server makes them when they are asked for.
 */
export function oneFile(): Plugin {
  let config: ResolvedConfig
  return {
    name: 'one-file',
    configResolved: (resolved) => void (config = resolved),
    transformIndexHtml: () => [{ tag: 'script', children: LEAVE_FOR_TEMPLATE, injectTo: 'body-prepend' }],
    async generateBundle() {
      const { template, licences } = await buildTemplate(config)
      this.emitFile({ type: 'asset', fileName: TEMPLATE_NAME, source: template })
      this.emitFile({ type: 'asset', fileName: LICENCES_NAME, source: licences })
    },
    configureServer({ middlewares }) {
      middlewares.use(`/${TEMPLATE_NAME}`, (_, response, next) => {
        buildTemplate(config).then(
          ({ template }) => response.setHeader('Content-Type', 'text/html').end(template),
          next,
        )
      })
      middlewares.use(`/${LICENCES_NAME}`, (_, response, next) => {
        buildTemplate(config).then(({ licences }) => response.end(licences), next)
      })
    },
  }
}
