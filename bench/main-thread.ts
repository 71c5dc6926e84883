import type { Browser, Page } from '@playwright/test'
import { bisectRight, pairs, sum } from 'd3-array'

interface TraceEvent {
  name: string
  pid: number
  tid: number
  /** In microseconds: its start, and the processor time that it took. */
  ts: number
  tdur?: number
}

export interface MainThread {
  /** The processor time of every task: script, style, layout and paint alike. */
  taskMs: number[]
  /** All the tasks from each frame to the next. */
  frameMs: number[]
  /** How often a script ran or something was painted. */
  activities: number
}

const ACTIVITIES = ['FunctionCall', 'TimerFire', 'FireAnimationFrame', 'Layout', 'Paint']

/** What the page's main thread did meanwhile, from Chromium's own trace. */
export async function traceMainThread(
  browser: Browser,
  page: Page,
  meanwhile: () => Promise<unknown>,
): Promise<MainThread> {
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'],
  })
  await page.evaluate(() => console.timeStamp('main thread'))
  await meanwhile()
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] }
  const mark = traceEvents.find(({ name }) => name === 'TimeStamp') as TraceEvent
  const events = traceEvents
    .filter(({ pid, tid, ts }) => pid === mark.pid && tid === mark.tid && ts > mark.ts)
    .sort((a, b) => a.ts - b.ts)
  const tasks = events.filter(({ name }) => name === 'RunTask')
  if (tasks.length > 0 && tasks.every(({ tdur }) => tdur === undefined))
    throw new Error('The trace has no thread times')
  const [starts, taskMs] = [tasks.map(({ ts }) => ts), tasks.map(({ tdur = 0 }) => tdur / 1000)]
  const frameTasks = events
    .filter(({ name }) => name === 'PrePaint')
    .map(({ ts }) => bisectRight(starts, ts) - 1)
  return {
    taskMs,
    frameMs: pairs([...new Set(frameTasks)], (from, to) => sum(taskMs.slice(from, to))),
    activities: events.filter(({ name }) => ACTIVITIES.includes(name)).length,
  }
}
