import type { Authored } from '../../../lessons/authored.ts'
import { formatLesson, parseLesson } from '../../../lessons/file.ts'
import { lessonContents } from '../../../lessons/links.ts'
import { shorten } from '../../../scenario/quote.ts'
import { MOST_FILE_BYTES } from '../../../scenario/reading/decode.ts'
import { download, fileStem } from '../../kit/download.ts'
import { openContents, useDocument } from '../../store/document.ts'
import { autosave } from '../../store/autosave.ts'
import { notify, reporting } from '../../store/notices.ts'
import { setPlaying } from '../../store/playback.ts'
import { setViewSettings } from '../../store/views.ts'
import { announceReplacing } from './earlier.ts'
import { MARKS_ID, PLACE } from './settings.ts'

/** Just past a limit is enough to refuse a file. Says so if it cannot be read. */
export async function bytesOf(file: File, mostBytes: number): Promise<Uint8Array | undefined> {
  try {
    return new Uint8Array(await file.slice(0, mostBytes + 1).arrayBuffer())
  } catch (error) {
    if (!(error instanceof DOMException)) throw error
    notify('error', `${shorten(file.name)} was not opened. It could not be read; it may be a folder.`)
    return undefined
  }
}

export function askForFile(accept: string, open: (file: File) => Promise<void>): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept })
  input.addEventListener('change', () => input.files?.[0] && void open(input.files[0]))
  input.click()
}

/** The place in Lessons, if that view is open. */
export function presentPlace(): ReturnType<typeof PLACE.parse> | undefined {
  const { view, settings } = useDocument.getState()
  return view === 'lessons' ? PLACE.safeParse(settings.lessons).data : undefined
}

/** Plays the lesson, unless the user is writing or marking: then it takes the place of theirs. */
export async function openLessonFile(file: File): Promise<void> {
  const bytes = await bytesOf(file, MOST_FILE_BYTES)
  const lesson = bytes && reporting(() => parseLesson(bytes), `${shorten(file.name)} was not opened. `)
  if (!lesson) return
  const place = presentPlace()
  const before = useDocument.getState().settings.authored
  setPlaying(false)
  const open = (): void => {
    if (!place?.isWriting && place?.id !== MARKS_ID) return openContents(lessonContents(lesson))
    autosave.replaceLesson(lesson)
    setViewSettings('lessons', { ...place, marked: undefined })
  }
  if (before === undefined || JSON.stringify(before) === JSON.stringify(lesson)) open()
  else announceReplacing(`Your lesson has made way for ${shorten(file.name)}.`, before, open)
}

export function chooseLessonFile(): void {
  askForFile('.json,.jsonc,.txt', openLessonFile)
}

export function saveLessonFile(lesson: Authored, suffix = ''): void {
  const text = reporting(() => formatLesson(lesson), 'The lesson was not saved. ')
  const stem = fileStem(lesson.title || 'untitled') + suffix
  if (text) download(`${stem}.lesson.json`, new Blob([text], { type: 'application/json' }))
}
