// Installs the project's packages unless they are up to date, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'

const changedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity

// npm writes this file last, so an interrupted installation counts as none.
const installedMs = changedMs('node_modules/.package-lock.json')
// An installation with --omit=dev has nothing to build with.
const hasTools = changedMs('node_modules/vite') > -Infinity

if (!hasTools || installedMs < changedMs('package-lock.json')) {
  console.error('Installing packages…')
  // npm is a batch file on Windows, which only a shell can start. No package needs its install script.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    shell: true,
    stdio: 'inherit',
  })
  if (status !== 0) {
    console.error('The packages could not be installed. See what npm says above, and check your connection.')
    process.exitCode = 1
  }
}
