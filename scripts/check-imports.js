// Checks src/ in the working directory against .dependency-cruiser.cjs, and for circles among sibling folders.
import { cruise } from 'dependency-cruiser'
import config from '../.dependency-cruiser.cjs'

/** An import as a step between two entries of one folder. The name of a folder ends in "/". */
function betweenSiblings(from, to) {
  const [fromParts, toParts] = [from, to].map((path) => path.split(/(?<=\/)/))
  const depth = fromParts.findIndex((part, index) => part !== toParts[index]) + 1
  return [fromParts, toParts].map((parts) => parts.slice(0, depth).join(''))
}

/** For each file or folder, the siblings that it imports from, each with one import as an example. */
function siblingSteps(modules) {
  const steps = new Map()
  for (const { source, dependencies } of modules) {
    for (const { resolved } of dependencies) {
      const [from, to] = betweenSiblings(source, resolved)
      steps.set(from, (steps.get(from) ?? new Map()).set(to, `${source} → ${resolved}`))
    }
  }
  return steps
}

/** The imports of the shortest way from a folder back to itself, if there is one. */
function circleThrough(folder, steps) {
  const ways = new Map([[folder, []]])
  for (const [entry, way] of ways) {
    for (const [next, example] of steps.get(entry) ?? []) {
      if (next === folder) return [...way, example]
      if (!ways.has(next)) ways.set(next, [...way, example])
    }
  }
  return undefined
}

const { output } = await cruise(['src'], {
  ...config.options,
  validate: true,
  ruleSet: { forbidden: config.forbidden },
})
const steps = siblingSteps(output.modules)
const faults = [
  ...output.summary.violations.map(({ rule, from, to }) => `${from} → ${to}\n  Rule: ${rule.name}.`),
  ...[...steps.keys()].flatMap((entry) => {
    const circle = entry.endsWith('/') && circleThrough(entry, steps)
    return circle ? `${entry} lies on a circle:\n  ${circle.join('\n  ')}` : []
  }),
]
console.log(faults.join('\n') || `The imports of ${output.summary.totalCruised} modules point down.`)
process.exitCode = faults.length > 0 ? 1 : 0
