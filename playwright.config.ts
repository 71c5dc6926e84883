import { defineConfig } from '@playwright/test'
import { launchOptions } from './scripts/find-chromium.js'

export default defineConfig({
  testDir: 'e2e',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    // The test of working offline allows them for itself.
    serviceWorkers: 'block',
    launchOptions: launchOptions(),
  },
})
