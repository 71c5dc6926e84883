import { create } from 'zustand'

export interface Notice {
  id: number
  tone: 'info' | 'error'
  text: string
  action?: { label: string; run: () => void }
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }))

let lastId = 0

/** Shows a message over the page. The same text replaces its earlier copy. */
export function notify(tone: Notice['tone'], text: string, action?: Notice['action']): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { id: ++lastId, tone, text, action }],
  }))
}

export function dismissNotice(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }))
}
