import react from '@vitejs/plugin-react'
import { defineConfig, type Plugin } from 'vite'
import { VitePWA } from 'vite-plugin-pwa'
import { scenarioJsonSchema } from './src/engine/read-scenario.ts'

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' blob:",
  "manifest-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

/** In the page itself, because a static host sets no headers. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY },
      injectTo: 'head-prepend',
    },
  ],
}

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
    globPatterns: ['**/*.{js,css,html,svg,woff2}'],
    clientsClaim: true,
    navigateFallbackDenylist: [/\.json$/],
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
  plugins: [react(), contentSecurityPolicy, scenarioSchema, offline],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/page',
    // The policy allows no data: address.
    assetsInlineLimit: 0,
    // In kB before gzip. The benchmark checks the first load itself.
    chunkSizeWarningLimit: 650,
  },
})
