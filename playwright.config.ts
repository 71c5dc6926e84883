import { defineConfig } from '@playwright/test'
import { launchOptions } from './scripts/find-chromium.js'

/** Tags a test that is repeated for every view or lesson. These are slow, so they have their own command. */
const MATRIX = /@matrix/

export default defineConfig({
  testDir: 'e2e',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  projects: [
    { name: 'page', grepInvert: MATRIX },
    { name: 'views', grep: MATRIX },
  ],
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    // The test of working offline allows them for itself.
    serviceWorkers: 'block',
    launchOptions: launchOptions(),
  },
})
