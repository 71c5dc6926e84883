/** A folder may import from the layers after its own, and from no other folder. */
const LAYERS = [
  ['ui', 'cli'],
  ['worker'],
  ['experiments', 'export'],
  ['engine', 'models'],
  ['run'],
  ['scenario'],
]

const oneWay = LAYERS.flatMap((folders, depth) =>
  folders.map((folder) => ({
    name: `${folder}-imports-downwards`,
    severity: 'error',
    from: { path: `^src/${folder}/` },
    to: { path: '^src/', pathNot: `^src/(${[folder, ...LAYERS.slice(depth + 1).flat()].join('|')})/` },
  })),
)

module.exports = {
  forbidden: [
    ...oneWay,
    {
      name: 'node-only-in-cli',
      severity: 'error',
      from: { pathNot: '^src/cli/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.tsx?$|/testing/' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
}
