import { defineConfig } from '@playwright/test'
import { launchOptions } from './scripts/find-chromium.js'

/** Tests that are repeated for every view or lesson, and long journeys, have their own command. */
const SLOW = /@matrix|@long/

export default defineConfig({
  testDir: 'e2e',
  // Only so that a hang ends. A sweep or a claim takes its time while another test shares the cores.
  timeout: 420_000,
  expect: { timeout: 60_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  projects: [
    { name: 'page', grepInvert: SLOW },
    { name: 'views', grep: SLOW },
  ],
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    // The test of working offline allows them for itself.
    serviceWorkers: 'block',
    launchOptions: launchOptions(),
  },
})
