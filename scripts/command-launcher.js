#!/usr/bin/env node
// Starts the bundled command from the bytecode that the build kept. Another version of Node compiles it anew.
const { readFileSync } = process.getBuiltinModule('node:fs')
const { createRequire } = process.getBuiltinModule('node:module')
const { Script } = process.getBuiltinModule('node:vm')

const read = (name) => readFileSync(new URL(name, import.meta.url))
const script = new Script(String(read('command.js')), {
  filename: 'cmt-lab',
  cachedData: read('command.cache'),
})
script.runInThisContext()(createRequire(import.meta.url), import.meta.url)
