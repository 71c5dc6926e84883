import { parseLink, parseScenario } from '../../engine/read-scenario.ts'
import { estimateBytes, estimatePackets } from '../../engine/simulation/workload.ts'
import { measure } from '../../experiments/measures.ts'
import { simulate } from '../../experiments/simulate.ts'
import { ScenarioError, tried } from '../../scenario/error.ts'
import { unseal } from '../../scenario/link/envelope.ts'
import type { Scenario } from '../../scenario/types.ts'
import { formatCount } from '../../text/numbers.ts'
import { type Challenge, describeGoal, measuredFlow, measuresOf, meets } from '../challenge.ts'
import { forbiddenChanges } from '../forbidden.ts'
import { findLinks } from './find-links.ts'
import { failed, type Mark, unreadable } from './results.ts'

/** About a minute's work, and memory that several runs can take at once. A heavier start raises them. */
const COSTS = [
  { estimate: estimatePackets, most: 100e6, fault: 'take too long', unit: 'million packet hops' },
  { estimate: estimateBytes, most: 500e6, fault: 'need too much memory', unit: 'MB' },
]
const MOST_TIMES_THE_START = 2

const firstLine = ({ message }: ScenarioError): string => message.split('\n')[0]

function whyNotRun(challenge: Challenge, scenario: Scenario): string | undefined {
  const complete = tried(() => parseScenario(scenario))
  if (complete instanceof ScenarioError) return `its network is unfinished (${firstLine(complete)})`
  if (measuredFlow(challenge, scenario) < 0) return 'it lacks the flow that the challenge measures'
  const millions = (count: number): string => formatCount(count / 1e6)
  for (const { estimate, most, fault, unit } of COSTS) {
    const [cost, limit] = [
      estimate(scenario),
      Math.max(most, MOST_TIMES_THE_START * estimate(challenge.scenario)),
    ]
    if (cost > limit)
      return `it could ${fault}, with up to ${millions(cost)} ${unit} where the limit is ${millions(limit)}`
  }
  return undefined
}

/** Runs an attempt, even one that breaks the rules, so that the lecturer sees what it came to. */
export function markAttempt(challenge: Challenge, scenario: Scenario): Mark {
  const forbidden = forbiddenChanges(challenge, scenario)
  const reason = whyNotRun(challenge, scenario)
  if (reason) return { ...failed(`Not run: ${reason}.`), forbidden }
  const measured = measure(simulate(scenario).summary, measuredFlow(challenge, scenario))
  const notes = challenge.goals
    .filter((goal) => !meets(goal, measured))
    .map((goal) => {
      const lack = typeof measured[goal[0]] === 'number' ? '' : ', as its run has no such value'
      return `Misses “${describeGoal(goal, measuresOf(challenge))}”${lack}.`
    })
  return { passes: forbidden.length === 0 && notes.length === 0, measured, forbidden, notes }
}

/** Takes the scenario from a student's link, and nothing else: any lesson in it is the student's word. */
export function markHandIn(challenge: Challenge, answer: string): Mark {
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
  const mark = markAttempt(challenge, contents.scenario)
  // Platforms show a long link by its beginning.
  const isPartOfIt = (other: string): boolean => link.startsWith(other.split(/\.{2}|[^#\w.-]/)[0])
  const hasOther = broken.some((each) => !isPartOfIt(each.link))
  const aside = hasOther && !mark.passes ? ['A second link beside it is damaged, and was not marked.'] : []
  return { ...mark, notes: [...mark.notes, ...aside], link }
}
