import { isLessonText } from '../../../lessons/file.ts'
import { findLinks } from '../../../lessons/marking/find-links.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { setViewSettings, showView } from '../../store/views.ts'
import { bytesOf, openLessonFile, presentPlace } from './lesson-files.ts'
import { openHandInsFile } from './marking/store.ts'
import { MARKS_ID } from './settings.ts'

/** Opens a file that is a lesson or a class's hand-ins. False if it is neither. */
export async function openForLessons(file: File): Promise<boolean> {
  const bytes = await bytesOf(file, LIMITS.textBytes)
  if (!bytes) return true
  // What tells the kinds apart is ASCII, which this finds in any encoding.
  const text = new TextDecoder('latin1').decode(bytes.filter((byte) => byte > 0 && byte < 0x80))
  const isJson = /^\s*(\{|\/[/*]|```)/.test(text)
  const isMarking = presentPlace()?.id === MARKS_ID
  if (isJson) {
    if (isLessonText(text)) await openLessonFile(file)
    return isLessonText(text)
  }
  if (!isMarking && findLinks(text).length === 0) return false
  if (!isMarking) setViewSettings('lessons', { id: MARKS_ID })
  showView('lessons')
  await openHandInsFile(file)
  return true
}
