import { flowName } from '../../scenario/names.ts'
import { formatDecimals, formatPercent } from '../../text/numbers.ts'
import { flowOf } from '../variants.ts'
import type { RankingPlan } from './plan.ts'
import { LEAST_LEAD, type Order, type Row, sharesOfWhole } from './rows.ts'

/** A smaller loss to the other flows is not worth a word. */
const LEAST_HARM = 0.05

/** Nor is a smaller share of the capacity, or a smaller multiple of the user's own delay. */
const LEAST_PRICE = { share: 0.05, delayFactor: 1.5 }

/** The rows that are close to the winner need not be the next in the table, so a few are named. */
const MOST_NAMED = 3

export const STAND_IN_HELP =
  'A stand-in only imitates the published scheduler, from second-hand descriptions.'

/** "(3–5)" if it could hold any of those places, and nothing if its own is certain. */
export function rangeOf({ places: [first, last] }: Row): string {
  return first === last ? '' : `(${first}–${last})`
}

/** "3", or "4 (3–5)". */
export function placeOf(row: Row): string {
  return `${row.rank} ${rangeOf(row)}`.trim()
}

export function tagsOf({ kind, standIn, advantage }: Row): string[] {
  return [
    kind === 'own' && 'yours',
    kind === 'single-path' && 'best path',
    standIn && 'stand-in',
    advantage,
  ].filter((tag) => typeof tag === 'string')
}

/** Whether it varies with the seed, and has had only some of the seeds. */
export function hasFewSeeds({ seeds }: RankingPlan, row: Row): boolean {
  return row.runs < seeds && Boolean(row.goodputMarginMbps || row.delayMarginMs)
}

/** The first few rows, the best on equal terms, and the user's own. */
export function bestFew(rows: Row[], count: number): Row[] {
  const winner = rows.find(({ advantage }) => !advantage)
  return rows.filter((row) => row.rank <= count || row === winner || row.kind === 'own')
}

/** By the start of a row's id. The first that fits is taken. */
const GISTS = [
  ['own', 'the scenario as it is now'],
  ['path:', 'one path only: the yardstick'],
  ['buffer:', 'more room for packets that wait'],
  ['scheme:sctp', 'sends on one path at a time'],
  ['scheme:smt-', 'resends late packets on the fastest path'],
  ['scheme:cmt-rev', 'the receiver sets each path’s rate'],
  ['scheme:cmt-naive', 'takes late packets for lost ones, and slows down'],
  ['scheme:cmt', 'sends on all paths at once'],
  ['scheduler:bas', 'gives each packet to the path that would deliver it first'],
  ['scheduler:qa', 'deals packets by how quick each path has been'],
  ['scheduler:min-rtt', 'prefers the path with the shortest round trip'],
  ['scheduler:blest', 'waits for the fast path if the slow one would block it'],
  ['scheduler:ods', 'gives slow paths later packets, to arrive in order'],
  ['scheduler:smos', 'gives slow paths later packets, to arrive in order'],
  ['scheduler:', 'another way to choose each packet’s path'],
  ['remedy:windows-dynamic', 'caps each path’s window, so all fit the buffer'],
  ['remedy:windows-static', 'caps each path’s window, so all fit the buffer'],
  ['remedy:splitting', 'gives each path its own share of the buffer'],
  ['remedy:potentially-failed', 'avoids a path after its first timeout'],
]

/** A row's idea in a few words, for an audience. Empty if its name says it all. */
export function gistOf({ id }: Row): string {
  return GISTS.find(([start]) => id.startsWith(start))?.[1] ?? ''
}

/** What a row pays for its goodput, apart from idle links. */
export function pricesOf(rows: Row[], row: Row): string[] {
  const { wasted } = sharesOfWhole(row)
  const delayFactor = (row.delayMs ?? 0) / (rows.find(({ kind }) => kind === 'own')?.delayMs ?? Infinity)
  return [
    wasted >= LEAST_PRICE.share && `${formatPercent(wasted)} wasted`,
    delayFactor >= LEAST_PRICE.delayFactor && `${formatDecimals(delayFactor, 1)}× your delay`,
  ].filter((price) => typeof price === 'string')
}

/** What the row's figures would hide. */
export function cautionsOf(plan: RankingPlan, rows: Row[], row: Row, order: Order): string[] {
  const inRuns = (count: number): string => (count < row.runs ? ` in ${count} of ${row.runs} runs` : '')
  const ownOthersMbps = rows.find(({ kind }) => kind === 'own')?.othersMbps
  const harm = ownOthersMbps ? 1 - row.othersMbps / ownOthersMbps : 0
  const unfinishedRuns = flowOf(plan).transferBytes === undefined ? 0 : row.runs - row.finishedRuns
  return [
    row.delayMs === null && 'Delivers nothing.',
    row.delayMs !== null && row.starved && order === 'delay' && 'Starved: under half the best goodput.',
    row.abortedRuns > 0 && `Gives up${inRuns(row.abortedRuns)}.`,
    unfinishedRuns > row.abortedRuns && `Does not finish${inRuns(unfinishedRuns)}.`,
    harm >= LEAST_HARM && `Other flows get ${formatPercent(harm)} less.`,
  ].filter((caution) => typeof caution === 'string')
}

function againstOwn(best: Row, own: Row, order: Order): string {
  if (own.delayMs === null || best.delayMs === null) return 'Your own setting delivers nothing.'
  if (order === 'delay' && own.starved) return 'Your own setting gets under half the best goodput.'
  if (order === 'delay')
    return `That is ${formatPercent(1 - best.delayMs / own.delayMs)} less delay than yours.`
  return `That is ${formatPercent(best.goodputMbps / own.goodputMbps - 1)} more goodput than yours.`
}

/** The answer in a sentence or two. Only rows that solve the user's own problem can win. */
export function verdictOf(rows: Row[], order: Order): string {
  const fair = rows.filter(({ advantage }) => !advantage)
  const [best] = fair
  if (!best || rows.every(({ delayMs }) => delayMs === null)) return 'Nothing gets through on this network.'
  const own = fair.find(({ kind }) => kind === 'own')
  const isBeaten = (row: Row, by: Row[]): boolean =>
    by.some(({ rank }) => rank < row.rank && !row.closeTo.includes(rank))
  const tieOf = ({ closeTo }: Row): string => {
    const names = closeTo.map((rank) => rows[rank - 1].name)
    const others =
      names.length > MOST_NAMED ? `${names.length} others` : new Intl.ListFormat('en-GB').format(names)
    return closeTo.length > 0 ? ` It is too close to call against ${others}.` : ''
  }
  const lead = isBeaten(best, rows) ? 'Best on equal terms' : 'Best'
  if (own && !isBeaten(own, fair))
    return own.closeTo.length > 0
      ? `Nothing clearly beats your own setting on equal terms.${tieOf(own)}`
      : `${lead}: your own setting.`
  const name = best.standIn ? `${best.name} (our imitation of a published one)` : best.name
  return `${lead}: ${name}.${own ? ` ${againstOwn(best, own, order)}` : ''}${tieOf(best)}`
}

/** How to read the table, beginning with what is needed most. */
export function methodOf(plan: RankingPlan, rows: Row[]): string[] {
  const isVarying = rows.some((row) => row.goodputMarginMbps || row.delayMarginMs)
  const isCutShort = rows.some((row) => hasFewSeeds(plan, row))
  const repeated = plan.stopsIfSteady ? 'A row that varies with the seed' : 'Each row'
  return [
    `In brackets are the places that a row could hold, as others are too close to call: within ${formatPercent(LEAST_LEAD)}${isVarying ? ', or within chance' : ''}.`,
    plan.scenario.flows.length > 1 && `Only ${flowName(flowOf(plan))} is changed and ranked.`,
    plan.seeds === 1 && 'Each row is one run, so chance may have decided the order.',
    isVarying &&
      `${repeated} is the mean of ${isCutShort ? 'up to ' : ''}${plan.seeds} seeds, ± its 95% interval.`,
    isCutShort && 'Rows that are out of the running get fewer seeds.',
    flowOf(plan).messageIntervalMs === undefined
      ? 'Delay runs from a chunk’s first sending to its delivery.'
      : 'Delay runs from a message’s writing to its delivery. One that never arrives counts with its wait.',
    rows.some(({ standIn }) => standIn) && STAND_IN_HELP,
  ].filter((sentence) => typeof sentence === 'string')
}
