import { create } from 'zustand'
import { ScenarioError } from '../../scenario/error.ts'

export interface Notice {
  id: number
  tone: 'info' | 'error'
  text: string
  action?: { label: string; run: () => void }
  /** Set on the notices that the page later looks for. */
  topic?: 'refused edit' | 'refused link'
}

export const useNotices = create<{ notices: Notice[]; nextId: number }>(() => ({ notices: [], nextId: 0 }))

/** Shows a message over the page. The same text replaces its earlier copy. */
export function notify(
  tone: Notice['tone'],
  text: string,
  action?: Notice['action'],
  topic?: Notice['topic'],
): void {
  useNotices.setState(({ notices, nextId }) => ({
    nextId: nextId + 1,
    notices: [...notices.filter((notice) => notice.text !== text), { id: nextId, tone, text, action, topic }],
  }))
}

export function dismissNotice(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }))
}

/** Runs something that reads the user's input, and shows why if that is refused. */
export function reporting<Result>(
  attempt: () => Result,
  lead = '',
  topic?: Notice['topic'],
): Result | undefined {
  try {
    return attempt()
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error
    notify('error', lead + error.message, undefined, topic)
    return undefined
  }
}
