import { parseLink, parseScenario } from '../../engine/read-scenario.ts'
import { runsCode } from '../../engine/schemes/settings.ts'
import { estimateBytes, estimatePackets } from '../../engine/simulation/workload.ts'
import { measure, type Measured } from '../../experiments/measures.ts'
import { prepareSchedulers, simulate } from '../../experiments/simulate.ts'
import { isSchedulerFault } from '../../run/scheduler-fault.ts'
import { ScenarioError, tried } from '../../scenario/error.ts'
import { unseal } from '../../scenario/link/envelope.ts'
import type { Scenario } from '../../scenario/types.ts'
import { formatCount } from '../../text/numbers.ts'
import { chosenValues } from '../allowed.ts'
import { type Challenge, describeGoal, measuredFlow, measuresOf } from '../challenge.ts'
import { judge, networkName, networksOf } from '../judge.ts'
import { findLinks } from './find-links.ts'
import { type Mark, unreadable } from './results.ts'

/**
 * About a minute's work, and memory that several runs can take at once. A heavier start raises them.
 * A scheduler's code may take a hundred times as long for a packet as a built-in one.
 */
const COSTS = [
  {
    estimate: estimatePackets,
    most: 100e6,
    withCode: 1e6,
    fault: 'take too long',
    unit: 'million packet hops',
  },
  { estimate: estimateBytes, most: 500e6, withCode: 500e6, fault: 'need too much memory', unit: 'MB' },
]
const MOST_TIMES_THE_START = 2

const firstLine = ({ message }: ScenarioError): string => message.split('\n')[0]

/** `start` is the same network as the lecturer set it. */
function whyNotRun(challenge: Challenge, start: Scenario, scenario: Scenario): string | undefined {
  const complete = tried(() => parseScenario(scenario))
  if (complete instanceof ScenarioError) return `its network is unfinished (${firstLine(complete)})`
  if (measuredFlow(challenge, scenario) < 0) return 'it lacks the flow that the challenge measures'
  const millions = (count: number): string => formatCount(count / 1e6)
  for (const { estimate, most, withCode, fault, unit } of COSTS) {
    const [cost, limit] = [
      estimate(scenario),
      Math.max(scenario.flows.some(runsCode) ? withCode : most, MOST_TIMES_THE_START * estimate(start)),
    ]
    if (cost > limit)
      return `it could ${fault}, with up to ${millions(cost)} ${unit} where the limit is ${millions(limit)}`
  }
  return undefined
}

/** Stops at the first network that cannot be run, so that code which hangs is waited for only once. */
async function runAll(
  challenge: Challenge,
  attempt: Scenario,
): Promise<{ runs: Measured[]; fault?: string }> {
  const runs: Measured[] = []
  const starts = [challenge.scenario, ...(challenge.alsoOn ?? [])]
  const networks = tried(() => networksOf(challenge, attempt))
  for (const [index, scenario] of (networks instanceof ScenarioError ? [attempt] : networks).entries()) {
    const where = index > 0 ? ` on “${networkName(challenge, index)}”` : ''
    const reason = whyNotRun(challenge, starts[index], scenario)
    if (reason) return { runs, fault: `Not run${where}: ${reason}.` }
    try {
      await prepareSchedulers(scenario)
      runs.push(measure(simulate(scenario).summary, measuredFlow(challenge, scenario)))
    } catch (error) {
      if (!isSchedulerFault(error)) throw error
      return { runs, fault: `The code failed${where}. ${error.message}` }
    }
  }
  if (networks instanceof ScenarioError)
    return { runs, fault: `Its settings do not fit a further network. ${firstLine(networks)}` }
  return { runs }
}

/** Runs an attempt, even one that breaks the rules, so that the lecturer sees what it came to. */
export async function markAttempt(challenge: Challenge, scenario: Scenario): Promise<Mark> {
  const { runs, fault } = await runAll(challenge, scenario)
  const { forbidden, missed, isSolved, score } = judge(challenge, scenario, runs)
  const count = 1 + (challenge.alsoOn?.length ?? 0)
  const notes = challenge.goals.flatMap((goal) => {
    const networks = missed
      .filter((each) => each.goal === goal && runs[each.network])
      .map(({ network }) => network)
    if (networks.length === 0) return []
    const names =
      networks.length === count
        ? 'every network'
        : networks.map((network) => `“${networkName(challenge, network)}”`).join(', ')
    const lack = networks.some((network) => typeof runs[network][goal[0]] === 'number')
      ? ''
      : ', as its run has no such value'
    return `Misses “${describeGoal(goal, measuresOf(challenge))}”${count > 1 ? ` on ${names}` : ''}${lack}.`
  })
  return {
    ...{ passes: isSolved, runs, forbidden, choices: chosenValues(challenge, scenario) },
    score: forbidden.length === 0 ? (score ?? undefined) : undefined,
    notes: fault ? [fault, ...notes] : notes,
  }
}

/** Takes the scenario from a student's link, and nothing else: any lesson in it is the student's word. */
export async function markHandIn(challenge: Challenge, answer: string): Promise<Mark> {
  const found = findLinks(answer).map((link) => ({ link: `#${link}`, data: tried(() => unseal(`#${link}`)) }))
  if (found.length === 0)
    return unreadable(
      /https?:/i.test(answer)
        ? 'The link holds no scenario: it does not go on after "#cmt". If a mail guard or a shortener has replaced it, open it and copy the address that it leads to.'
        : 'No link.',
    )
  const whole = new Map(found.flatMap(({ link, data }) => (typeof data === 'string' ? [[data, link]] : [])))
  if (whole.size > 1) return unreadable(`There are ${whole.size} different links, and only one can count.`)
  const broken = found.flatMap(({ link, data }) => (typeof data === 'string' ? [] : { link, error: data }))
  const [link] = whole.values()
  // The sentences after the first advise whoever opens a link.
  if (link === undefined) return unreadable(broken[0].error.message.split(/(?<=\.) /)[0])
  const contents = tried(() => parseLink(link))
  if (contents instanceof ScenarioError)
    return unreadable(`The link cannot be opened. ${firstLine(contents)}`)
  const mark = await markAttempt(challenge, contents.scenario)
  // Platforms show a long link by its beginning.
  const isPartOfIt = (other: string): boolean => link.startsWith(other.split(/\.{2}|[^#\w.-]/)[0])
  const hasOther = broken.some((each) => !isPartOfIt(each.link))
  const aside = hasOther && !mark.passes ? ['A second link beside it is damaged, and was not marked.'] : []
  return { ...mark, notes: [...mark.notes, ...aside], link }
}
