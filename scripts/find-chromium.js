import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']

/**
 * The browser for the page's tests: the one that CHROMIUM_PATH names, else one on PATH, else Playwright's own.
 * @returns {string | undefined} undefined if none is installed
 */
export function findChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env
  if (CHROMIUM_PATH) {
    if (isProgram(CHROMIUM_PATH)) return CHROMIUM_PATH
    throw new Error(`CHROMIUM_PATH is ${CHROMIUM_PATH}, which is not a program. Correct it or unset it.`)
  }
  const folders = PATH.split(delimiter).filter(Boolean)
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)))
  return [...onPath, chromium.executablePath()].find(isProgram)
}

/** For Playwright. The flags keep the browser from calling home. */
export function launchOptions() {
  return {
    executablePath: findChromium(),
    args: ['--disable-background-networking', '--disable-component-update'],
  }
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}
