// Installs a Chromium for the page's tests, unless there is one.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { findChromium } from './find-chromium.js'

const WITH_APT = 'apt-get update && apt-get install --yes --no-install-recommends chromium fonts-liberation'
const WITH_PLAYWRIGHT = 'npx playwright install chromium'

/** Not on Ubuntu, whose package is only a pointer to a snap. */
function canUseApt() {
  return (
    process.getuid?.() === 0 &&
    existsSync('/etc/os-release') &&
    /^ID="?debian"?$/m.test(readFileSync('/etc/os-release', 'utf8'))
  )
}

function install(command) {
  console.error(`Chromium was not found. Running: ${command}`)
  spawnSync(command, {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  })
  return findChromium() !== undefined
}

try {
  const commands = canUseApt() ? [WITH_APT, WITH_PLAYWRIGHT] : [WITH_PLAYWRIGHT]
  if (!findChromium() && !commands.some(install)) {
    throw new Error(
      'Chromium could not be installed. Install Chromium or Chrome yourself, and put it on PATH or set CHROMIUM_PATH to the program.',
    )
  }
} catch (error) {
  console.error(error.message)
  process.exitCode = 1
}
