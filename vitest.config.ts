import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    // By default one of two cores would stay idle.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['src/**/*.test.{ts,tsx}', 'docs/**/*.test.ts', 'scripts/*.test.ts'],
          testTimeout: 240_000,
        },
      },
      { test: { name: 'peers', include: ['peers/*.test.ts'], testTimeout: 600_000, hookTimeout: 600_000 } },
    ],
  },
})
