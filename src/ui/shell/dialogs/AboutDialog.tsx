import { type ReactElement, useEffect, useState } from 'react'
import { description, version } from '../../../../package.json'
import { LICENCES_NAME } from '../../../export/one-file.ts'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import './dialogs.css'

/** The page as one file holds the notices, and the served page has them beside it. */
async function readLicences(): Promise<string> {
  const inFile = (document.getElementById(LICENCES_NAME) as HTMLTemplateElement | null)?.content.textContent
  if (inFile) return inFile
  const response = await fetch(LICENCES_NAME).catch(() => undefined)
  return response?.ok ? response.text() : `The file ${LICENCES_NAME} could not be loaded from the server.`
}

export default function AboutDialog(): ReactElement {
  const [licences, setLicences] = useState('Loading…')
  useEffect(() => void readLicences().then(setLicences), [])
  return (
    <Dialog title="About CMT Lab" wide>
      <p>{`${description}. This is version ${version}.`}</p>
      <p>
        CMT Lab is free software under the MIT licence. It runs in your browser and uploads nothing. It is
        built with other people’s libraries and a font, which have licences of their own.
      </p>
      <h3>Licences</h3>
      <textarea className="input json-text" aria-label="Licences" translate="no" readOnly value={licences} />
    </Dialog>
  )
}
