// Mutation testing: makes one small fault at a time in the engine, and sees whether its tests notice.
// Usage: npm run test:mutants -- [COUNT] [SEED] [NUMBER…], where the numbers pick mutants out of that sample.
// With QUICK=1 only the tests beside the code run.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { shuffler } from 'd3-array'
import { build } from 'esbuild'
import seedrandom from 'seedrandom'
import ts from 'typescript'

const WORK = resolve(`node_modules/.cache/mutants-${process.pid}`)
const sources = ['sctp', 'network', 'schemes'].flatMap((folder) =>
  readdirSync(`src/engine/${folder}`, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `src/engine/${folder}/${name}`)
    .sort(),
)
/** The quick tests go first. The fingerprints and the random searches are left out. */
const STAGES = [
  {
    cpuSeconds: 20,
    tests: sources.filter((file) => file.endsWith('.test.ts') && !file.includes('option-scope')),
  },
  {
    cpuSeconds: 90,
    tests: ['capacity-shares', 'simulation', 'hard-cases', 'ns2-agreement', 'schemes/option-scope'].map(
      (name) => `src/engine/${name}.test.ts`,
    ),
  },
]
const SWAPS = {
  '+': '-',
  '-': '+',
  '*': '/',
  '/': '*',
  '+=': '-=',
  '-=': '+=',
  '<': '>=',
  '>': '<=',
  '<=': '>',
  '>=': '<',
  '===': '!==',
  '!==': '===',
  '&&': '||',
  '||': '&&',
  'Math.min': 'Math.max',
  'Math.max': 'Math.min',
  true: 'false',
  false: 'true',
}

/** Each swaps an operator or a constant, forces a condition, or takes a statement out. */
function mutantsOf(file) {
  const tree = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true)
  const mutants = []
  const replace = (node, text) => {
    const line = tree.getLineAndCharacterOfPosition(node.getStart()).line + 1
    mutants.push({ file, line, from: node.getStart(), to: node.getEnd(), was: node.getText(), text })
  }
  const visit = (node) => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) return
    if (Object.hasOwn(SWAPS, node.getText())) replace(node, SWAPS[node.getText()])
    if (ts.isExpressionStatement(node)) replace(node, ';')
    if (ts.isIfStatement(node)) for (const forced of ['true', 'false']) replace(node.expression, forced)
    node.forEachChild(visit)
  }
  visit(tree)
  return mutants
}

/** One bundle that Node loads by itself starts far sooner than a hundred modules that Vitest transforms. */
async function passes({ tests, cpuSeconds }, mutant) {
  const load = ({ path }) => {
    let text = readFileSync(path, 'utf8')
    if (mutant && path === resolve(mutant.file))
      text = text.slice(0, mutant.from) + mutant.text + text.slice(mutant.to)
    return { loader: 'ts', contents: text.replaceAll('import.meta.url', `'${pathToFileURL(path)}'`) }
  }
  await build({
    stdin: { contents: tests.map((file) => `import './${file}'`).join('\n'), resolveDir: '.' },
    outfile: `${WORK}/bundle.mjs`,
    ...{ bundle: true, format: 'esm', packages: 'external', logLevel: 'error' },
    plugins: [{ name: 'mutant', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) }],
  })
  // A fault can make a loop endless.
  const command = `ulimit -t ${cpuSeconds}; exec node ${resolve('node_modules/vitest/vitest.mjs')} run --bail 1`
  return spawnSync('sh', ['-c', command], { cwd: WORK, stdio: 'ignore' }).status === 0
}

async function survives(mutant) {
  for (const stage of process.env.QUICK ? STAGES.slice(0, 1) : STAGES)
    if (!(await passes(stage, mutant))) return false
  return true
}

const config = {
  test: { pool: 'threads', exclude: [], testTimeout: 0, server: { deps: { external: ['bundle.mjs'] } } },
}
mkdirSync(WORK, { recursive: true })
writeFileSync(`${WORK}/all.test.js`, "import './bundle.mjs'")
writeFileSync(`${WORK}/vitest.config.mjs`, `export default ${JSON.stringify(config)}`)
if (!(await survives(null))) throw new Error('The tests fail without any fault')

const [count = 150, seed = 1, ...picked] = process.argv.slice(2).map(Number)
const all = sources.filter((file) => !file.endsWith('.test.ts')).flatMap(mutantsOf)
const sample = [
  ...shuffler(seedrandom(`${seed}`))(all)
    .slice(0, count)
    .entries(),
].filter(([number]) => picked.length === 0 || picked.includes(number))
let caught = 0
for (const [number, mutant] of sample) {
  if (!(await survives(mutant))) caught++
  else
    console.log(
      `${number} survives: ${mutant.file}:${mutant.line}  ${mutant.was.split('\n')[0]}  →  ${mutant.text}`,
    )
}
rmSync(WORK, { recursive: true })
console.log(`Caught ${caught} of ${sample.length}, drawn from ${all.length}`)
