import { type ReactElement, type ReactNode, useState } from 'react'
import { pageAsOneFile, TEMPLATE_NAME, titleOf } from '../../../export/one-file.ts'
import type { LinkContents } from '../../../scenario/link.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { download, fileStem } from '../../kit/download.ts'
import { notify, reporting } from '../../store/notices.ts'
import { homeAddress, ONE_FILE } from '../../store/surroundings.ts'

const NOT_SAVED = 'The page was not saved. '

async function savePage(contents: LinkContents, suffix: string): Promise<void> {
  let template: string
  try {
    template = ONE_FILE?.template() ?? (await (await fetch(TEMPLATE_NAME)).text())
  } catch {
    return notify('error', `${NOT_SAVED}A part of it did not load. Check the connection, and try again.`)
  }
  const html = reporting(() => pageAsOneFile(template, contents, homeAddress()), NOT_SAVED)
  if (html) download(`${fileStem(titleOf(contents))}${suffix}.html`, new Blob([html], { type: 'text/html' }))
}

interface Props {
  contents: () => LinkContents
  /** For the end of the file's name. */
  suffix?: string
  children: ReactNode
}

/** Saves the whole page as one file that opens on these contents. */
export function SavePageButton({ contents, suffix = '', children }: Props): ReactElement {
  const [isBusy, setBusy] = useState(false)
  const save = (): void => {
    const chosen = !isBusy && reporting(contents, NOT_SAVED)
    if (!chosen) return
    setBusy(true)
    void savePage(chosen, suffix).finally(() => setBusy(false))
  }
  return (
    <>
      {isBusy && <progress aria-label="Writing the file" />}
      <Button onClick={save}>{children}</Button>
    </>
  )
}
