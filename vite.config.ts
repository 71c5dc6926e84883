import react from '@vitejs/plugin-react'
import { defineConfig, type Plugin } from 'vite'
import { VitePWA } from 'vite-plugin-pwa'
import { oneFile } from './scripts/one-file/plugin.ts'
import { compileAhead, contentSecurityPolicy, preloadFirstPicture } from './scripts/page-plugins.ts'
import { scenarioJsonSchema } from './src/engine/read-scenario.ts'
import { EARLIER_FILES } from './src/ui/shell/earlier-files.ts'

const scenarioSchema: Plugin = {
  name: 'scenario-schema',
  generateBundle() {
    const source = `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`
    this.emitFile({ type: 'asset', fileName: 'scenario.schema.json', source })
  },
}

const offline = VitePWA({
  registerType: 'prompt',
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*.{js,css,html,svg,txt,wasm,woff2}'],
    clientsClaim: true,
    navigateFallbackDenylist: [/\.(json|txt)$/],
    runtimeCaching: [
      { urlPattern: /\/assets\//, handler: 'CacheFirst', options: { cacheName: EARLIER_FILES } },
    ],
  },
  manifest: {
    name: 'CMT Lab',
    short_name: 'CMT Lab',
    theme_color: '#1b2230',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
})

export default defineConfig({
  // Relative addresses let the build work under any sub-path.
  base: './',
  plugins: [react(), contentSecurityPolicy, preloadFirstPicture, scenarioSchema, oneFile(), offline],
  worker: { format: 'es', rolldownOptions: { output: { postBanner: compileAhead } } },
  build: {
    outDir: 'dist/page',
    rolldownOptions: { output: { postBanner: compileAhead } },
    // The oldest browsers that have all that the page uses. index.html tells the user of an older one.
    target: ['chrome111', 'edge111', 'firefox121', 'safari16.4'],
    // The policy allows no data: address.
    assetsInlineLimit: 0,
    // In kB before gzip. The benchmark checks the first load itself.
    chunkSizeWarningLimit: 650,
  },
})
