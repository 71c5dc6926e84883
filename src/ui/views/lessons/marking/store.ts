import { create } from 'zustand'
import type { Challenge } from '../../../../lessons/challenge.ts'
import { maximumGrade } from '../../../../lessons/marking/csv.ts'
import {
  ColumnNeeded,
  type HandIns,
  MOST_HAND_IN_BYTES,
  readHandIns,
} from '../../../../lessons/marking/hand-ins.ts'
import { markAll, type Marks } from '../../../../lessons/marking/results.ts'
import { ScenarioError, tried } from '../../../../scenario/error.ts'
import { Batch } from '../../../store/batch.ts'
import { bytesOf } from '../lesson-files.ts'

interface Marking {
  /** What the lecturer has typed or pasted. */
  pasted: string
  source?: { name: string; input: string | Uint8Array }
  handIns?: HandIns
  problem?: string
  /** The columns to choose among, and the one chosen. */
  columns?: string[]
  column?: string
  /** For a pass. They start at the maximum grade of Moodle's worksheet. */
  points?: number
  sorting?: { heading: string; isDescending: boolean }
  /** The row whose run was opened last. */
  openedRow?: number
}

/** It stays while another view is open. Students' names go into no link and no storage. */
export const useMarking = create<Marking>(() => ({ pasted: '' }))

/** The marking of the latest hand-ins and challenge. */
let latest: { handIns: HandIns; rules: string; batch: Batch<Marks> } | undefined

export function takeHandIns(source: NonNullable<Marking['source']>, column?: string): void {
  latest?.batch.cancel()
  const read = tried(() => readHandIns(source.input, column))
  const isRefused = read instanceof ScenarioError
  useMarking.setState(({ columns, points }) => ({
    ...{ source, column, openedRow: undefined, sorting: undefined },
    points: (isRefused ? undefined : maximumGrade(read)) ?? points,
    handIns: isRefused ? undefined : read,
    problem: isRefused ? read.message : undefined,
    columns: read instanceof ColumnNeeded ? read.columns : column === undefined ? undefined : columns,
  }))
}

export async function openHandInsFile(file: File): Promise<void> {
  const input = await bytesOf(file, MOST_HAND_IN_BYTES)
  if (input) takeHandIns({ name: file.name, input })
}

/** Begins when it is first asked for, and goes on while another view is open. */
export function markingOf(challenge: Challenge, handIns: HandIns): Batch<Marks> {
  const rules = JSON.stringify(challenge)
  if (latest?.handIns === handIns && latest.rules === rules) return latest.batch
  const marks: Marks = handIns.rows.map(() => undefined)
  const batch = new Batch({
    found: () => [...marks],
    run: (pool) => markAll(handIns, marks, pool.runner('markHandIn', challenge)),
  })
  // It is asked for during a render, which must not tell other components of a change.
  if (latest) queueMicrotask(latest.batch.cancel)
  latest = { handIns, rules, batch }
  void batch.start()
  return batch
}
