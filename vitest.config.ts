import { defineConfig } from 'vitest/config'

/** These start the built command many times, so they run with the other programs. */
const COMMAND_TESTS = ['src/cli/main.test.ts', 'src/cli/commands/*.test.ts']

export default defineConfig({
  test: {
    // By default one of two cores would stay idle.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['src/**/*.test.{ts,tsx}', 'docs/**/*.test.ts', 'scripts/*.test.ts'],
          exclude: COMMAND_TESTS,
          testTimeout: 240_000,
        },
      },
      {
        test: {
          name: 'peers',
          include: ['peers/*.test.ts', ...COMMAND_TESTS],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
})
