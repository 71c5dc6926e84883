// Node takes longer to find and compile the command's 300 modules than to run a small scenario. So this joins them
// into one function, keeps its bytecode, and puts a launcher in the place of main.js. Run it once after tsc.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { devNull } from 'node:os'
import { pathToFileURL } from 'node:url'
import { Script } from 'node:vm'
import { buildSync } from 'esbuild'

const FOLDER = 'dist/lib/cli'
const MAIN = `${FOLDER}/main.js`

const [{ text }] = buildSync({
  stdin: { contents: readFileSync(MAIN, 'utf8').replace(/^#!.*/, ''), resolveDir: FOLDER },
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  define: { 'import.meta.url': 'ownAddress' },
  supported: { 'dynamic-import': false },
  write: false,
}).outputFiles
const source = `(function (require, ownAddress) { 'use strict'\n${text}})`
writeFileSync(`${FOLDER}/command.js`, source)
copyFileSync('scripts/command-launcher.js', MAIN)

// V8 compiles a function at its first call, so the bytecode is taken after a run.
const script = new Script(source)
const address = pathToFileURL(MAIN).href
process.argv = [process.execPath, MAIN, 'run', 'slow-and-fast', '--out', devNull]
process.once('exit', () => writeFileSync(`${FOLDER}/command.cache`, script.createCachedData()))
script.runInThisContext()(createRequire(address), address)
