/**
 * The folders within each of these, from the top down. A folder imports only from the rows below its own, and
 * the files beside them stand above them all. Elsewhere any order will do that has no circle.
 */
const ORDERS = {
  src: [
    ['ui', 'cli'],
    ['worker'],
    ['lessons'],
    ['experiments', 'export'],
    ['engine', 'models'],
    ['run'],
    ['scenario'],
    ['text'],
  ],
  'src/ui': [['shell'], ['views'], ['panels'], ['kit'], ['store']],
  'src/engine': [
    ['recording'],
    ['simulation'],
    ['schemes'],
    ['sctp', 'tcp', 'traffic'],
    ['network'],
    ['core'],
  ],
}

const downwards = Object.entries(ORDERS).flatMap(([parent, rows]) => {
  const within = (folders) => `^${parent}/(${folders.join('|')})/`
  return [
    {
      name: `give the folder a row in the order of ${parent}, in .dependency-cruiser.cjs`,
      from: { path: `^${parent}/[^/]+/`, pathNot: within(rows.flat()) },
      to: {},
    },
    {
      name: `give the folder a row in the order of ${parent}, in .dependency-cruiser.cjs`,
      from: {},
      to: { path: `^${parent}/[^/]+/`, pathNot: within(rows.flat()) },
    },
    ...rows.flatMap((row, depth) =>
      row.map((folder) => ({
        name: `${parent}/${folder} imports only from the folders below it`,
        from: { path: within([folder]) },
        to: { path: `^${parent}/`, pathNot: within([folder, ...rows.slice(depth + 1).flat()]) },
      })),
    ),
  ]
})

module.exports = {
  forbidden: [
    ...downwards,
    {
      name: 'the page meets the engine only in src/ui/store/engine.ts',
      from: { path: '^src/ui/', pathNot: '^src/ui/store/engine\\.ts$' },
      to: { path: '^src/engine/' },
    },
    {
      name: 'only src/cli uses Node',
      from: { pathNot: '^src/cli/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'files import no values in a circle',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.tsx?$|/testing/' },
    tsPreCompilationDeps: true,
  },
}
