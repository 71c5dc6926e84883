// Joins the compiled command and its packages into a few files, as Node takes longer to find 300 than to run them.
import { readdirSync, rmSync } from 'node:fs'
import { build } from 'esbuild'

const FOLDER = 'dist/lib/cli'
const PART = 'part-'

for (const name of readdirSync(FOLDER)) if (name.startsWith(PART)) rmSync(`${FOLDER}/${name}`)

await build({
  entryPoints: readdirSync(FOLDER)
    .filter((name) => name === 'main.js' || name.endsWith('-thread.js'))
    .map((name) => `${FOLDER}/${name}`),
  outdir: FOLDER,
  allowOverwrite: true,
  chunkNames: `${PART}[name]-[hash]`,
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  // For the packages that are CommonJS.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
})
