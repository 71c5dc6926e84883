/** The most that a scenario may hold. Ranges of single values are in the parameter table. */
export const LIMITS = {
  /** Of a file, and of a link once inflated. */
  textBytes: 1_048_576,
  nesting: 32,
  nodes: 200,
  links: 400,
  flows: 64,
  pathsPerFlow: 8,
  events: 10_000,
  durationSeconds: 3600,
  minMbps: 0.001,
  maxMbps: 10_000,
  listedDrops: 100_000,
  traceSteps: 100_000,
  packetSizes: 16,
  idCharacters: 64,
  /** Of a title or a label. */
  labelCharacters: 200,
  notesCharacters: 10_000,
  codeCharacters: 20_000,
  /** Of a node's `x` and `y`, either side of 0. */
  position: 1_000_000,
} as const
