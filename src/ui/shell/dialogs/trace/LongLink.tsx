import { type ReactElement, useMemo } from 'react'
import type { LinkContents } from '../../../../scenario/link.ts'
import { tracesOf } from '../../../../scenario/traces/on-link.ts'
import { formatMs, formatNumber } from '../../../../text/numbers.ts'
import { Button } from '../../../kit/controls/Button.tsx'
import { edit } from '../../../store/document.ts'
import { saveFile } from '../../files.ts'
import { MAIL_CHARACTERS, type ShorterLink, shorterLinks } from './shorter-link.ts'

function describe({ scenario, stepMs, isCut }: ShorterLink): string {
  const cut = `Cut it to the run’s ${formatNumber(scenario.durationSeconds)} s`
  if (stepMs === undefined) return cut
  return isCut ? `${cut}, in steps of ${formatMs(stepMs)}` : `Use steps of ${formatMs(stepMs)}`
}

/** The ways out when traces make a link too long for mail. */
export function LongLink({
  contents,
  address,
}: {
  contents: LinkContents
  address: string
}): ReactElement | null {
  const isLong = address.length > MAIL_CHARACTERS && tracesOf(contents.scenario).length > 0
  const offers = useMemo(
    () => (isLong ? shorterLinks(contents, address.indexOf('#') + 1) : []),
    [isLong, contents, address],
  )
  if (!isLong) return null
  return (
    <div className="card stack" role="group" aria-label="A long link">
      <p>
        With its trace the link has <span>{formatNumber(address.length)}</span> characters, and mail may break
        one of over <span>{formatNumber(MAIL_CHARACTERS)}</span>. A file keeps everything.
        <span>
          {offers.length > 0 &&
            ' Longer steps keep the mean but smooth the trace, which changes the run; Undo brings it back.'}
        </span>
      </p>
      <div className="row wrap">
        <Button onClick={saveFile}>Save as a file</Button>
        {offers.map((offer) => (
          <Button key={describe(offer)} onClick={() => edit(() => offer.scenario)}>
            {describe(offer)}
          </Button>
        ))}
      </div>
    </div>
  )
}
