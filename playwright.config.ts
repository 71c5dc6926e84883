import { defineConfig } from '@playwright/test'
import { launchOptions } from './scripts/find-chromium.js'

/** Every view in each size and theme takes longer than all other tests together, so it has its own command. */
const EVERY_VIEW = 'every-view.spec.ts'

export default defineConfig({
  testDir: 'e2e',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  projects: [
    { name: 'page', testIgnore: EVERY_VIEW },
    { name: 'views', testMatch: EVERY_VIEW },
  ],
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    // The test of working offline allows them for itself.
    serviceWorkers: 'block',
    launchOptions: launchOptions(),
  },
})
