import react from '@vitejs/plugin-react'
import { build, type Plugin, type ResolvedConfig, type Rolldown } from 'vite'
import { collectPackages, licenceNotices } from '../licences.ts'

/** The whole app as text: one script, one style sheet with its fonts, and each worker by name. */
export interface App {
  script: string
  style: string
  workers: Record<string, string>
  /** QuickJS, which runs the schedulers that users write. */
  wasm: Buffer
  licences: string
}

const SERVICE_WORKER = 'virtual:pwa-register'

const withoutServiceWorker: Plugin = {
  name: 'without-service-worker',
  enforce: 'pre',
  // The file never registers a service worker, but the import must resolve.
  resolveId: { filter: { id: new RegExp(SERVICE_WORKER) }, handler: (id) => id },
  load: { filter: { id: new RegExp(SERVICE_WORKER) }, handler: () => 'export function registerSW() {}' },
}

/** Builds the page a second time, with nothing left to load. */
export async function bundleApp(page: ResolvedConfig, entry: string): Promise<App> {
  const packages = new Set<string>()
  const { output } = (await build({
    root: page.root,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    plugins: [react(), withoutServiceWorker, collectPackages(packages)],
    // From disk or in a sandbox, Chromium starts a worker from a blob only if it is no module.
    worker: {
      format: 'iife',
      plugins: () => [collectPackages(packages)],
      rolldownOptions: { output: { strict: true } },
    },
    experimental: {
      renderBuiltUrl: (name) => ({ runtime: `oneFile.workerAddress(${JSON.stringify(name)})` }),
    },
    build: {
      target: page.build.target,
      write: false,
      reportCompressedSize: false,
      modulePreload: false,
      cssCodeSplit: false,
      assetsInlineLimit: (name) => !name.endsWith('.wasm'),
      rolldownOptions: { input: entry, output: { codeSplitting: false } },
    },
  })) as Rolldown.RolldownOutput

  const app: App = {
    script: '',
    style: '',
    workers: {},
    wasm: Buffer.of(),
    licences: licenceNotices(page.root, packages),
  }
  for (const file of output) {
    const text = file.type === 'chunk' ? file.code : Buffer.from(file.source).toString()
    if (file.type === 'chunk' && file.isEntry) app.script = text
    else if (file.type === 'asset' && file.fileName.endsWith('.wasm')) app.wasm = Buffer.from(file.source)
    else if (file.fileName.endsWith('.css')) app.style += text
    else if (/\.worker-[\w-]+\.js$/.test(file.fileName)) app.workers[file.fileName] = text
    else throw new Error(`The page as one file has no place for ${file.fileName}.`)
  }
  return app
}
