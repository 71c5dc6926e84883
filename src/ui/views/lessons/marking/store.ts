import { create } from 'zustand'
import type { Challenge } from '../../../../lessons/challenge.ts'
import {
  ColumnNeeded,
  type HandIns,
  MOST_HAND_IN_BYTES,
  readHandIns,
} from '../../../../lessons/marking/hand-ins.ts'
import type { Mark } from '../../../../lessons/marking/results.ts'
import { ScenarioError, tried } from '../../../../scenario/error.ts'
import { MarkingPool } from '../../../../worker/marking-pool.ts'
import { spawnStudyWorker } from '../../../../worker/web-thread.ts'
import { workersFor } from '../../../store/cost.ts'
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
  /** The marks are of these hand-ins and that challenge, as JSON. */
  marked?: { handIns: HandIns; rules: string }
  marks: (Mark | undefined)[]
  pool?: Pick<MarkingPool<never>, 'stop'>
  /** The row whose run was opened last. */
  openedRow?: number
}

/** It stays while another view is open. Students' names go into no link and no storage. */
export const useMarking = create<Marking>(() => ({ pasted: '', marks: [] }))

export function cancelMarking(): void {
  useMarking.getState().pool?.stop()
  useMarking.setState({ pool: undefined })
}

export function takeHandIns(source: NonNullable<Marking['source']>, column?: string): void {
  cancelMarking()
  const read = tried(() => readHandIns(source.input, column))
  const isRefused = read instanceof ScenarioError
  useMarking.setState(({ columns }) => ({
    ...{ source, column, marked: undefined, marks: [], openedRow: undefined },
    handIns: isRefused ? undefined : read,
    problem: isRefused ? read.message : undefined,
    columns: read instanceof ColumnNeeded ? read.columns : column === undefined ? undefined : columns,
  }))
}

export async function openHandInsFile(file: File): Promise<void> {
  const input = await bytesOf(file, MOST_HAND_IN_BYTES)
  if (input) takeHandIns({ name: file.name, input })
}

/** Marks what has no mark under this challenge yet. */
export async function startMarking(challenge: Challenge, handIns: HandIns): Promise<void> {
  cancelMarking()
  const earlier = marksOf(useMarking.getState(), challenge) ?? handIns.rows.map(() => undefined)
  const left = [...earlier.keys()].filter((row) => !earlier[row])
  const pool = new MarkingPool(spawnStudyWorker, workersFor())
  useMarking.setState({ pool, marked: { handIns, rules: JSON.stringify(challenge) }, marks: earlier })
  const isLatest = (): boolean => useMarking.getState().pool === pool
  await pool.run(
    challenge,
    left.map((row) => handIns.rows[row].answer),
    (arrived) => {
      const marks = [...earlier]
      left.forEach((row, index) => (marks[row] = arrived[index]))
      if (isLatest()) useMarking.setState({ marks })
    },
  )
  if (isLatest()) useMarking.setState({ pool: undefined })
}

/** The marks, unless they are of other hand-ins or another challenge. */
export function marksOf(
  { marked, handIns, marks }: Marking,
  challenge: Challenge,
): Marking['marks'] | undefined {
  return marked && marked.handIns === handIns && marked.rules === JSON.stringify(challenge)
    ? marks
    : undefined
}
