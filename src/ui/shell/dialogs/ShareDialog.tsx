import { type ReactElement, useMemo, useRef, useState } from 'react'
import { encode } from 'uqr'
import { hasAnswers, readAuthored } from '../../../lessons/authored.ts'
import { ScenarioError, tried } from '../../../scenario/error.ts'
import { encodeLink } from '../../../scenario/link.ts'
import { formatNumber, formatSeconds } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { SwitchField } from '../../kit/controls/Field.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { currentContents, useDocument } from '../../store/document.ts'
import { PANEL_NAMES, type PanelName, PANELS, showDialog, useLayout } from '../../store/layout.ts'
import { describeReach, ONE_FILE, pageAddress } from '../../store/surroundings.ts'
import './dialogs.css'
import { SavePageButton } from './SavePageButton.tsx'
import { LongLink } from './trace/LongLink.tsx'

/** The bytes in the largest QR code. */
const QR_CAPACITY = 2953
const NOT_COPIED = 'The browser did not allow that. The text is selected: copy it yourself.'

export function Copyable({ label, text }: { label: string; text: string }): ReactElement {
  const [outcome, setOutcome] = useState<{ of: string; words: string }>()
  const input = useRef<HTMLInputElement>(null)
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text)
    } catch {
      // A frame, or a page on plain HTTP, may still copy what is selected.
      input.current?.focus()
      input.current?.select()
      if (!document.execCommand('copy')) return setOutcome({ of: text, words: NOT_COPIED })
    }
    setOutcome({ of: text, words: 'Copied.' })
  }
  return (
    <div className="row wrap">
      <input
        ref={input}
        className="input grow"
        aria-label={label}
        readOnly
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <Button className="primary" onClick={copy}>
        {`Copy ${label.toLowerCase()}`}
      </Button>
      <span role="status">{outcome?.of === text && outcome.words}</span>
    </div>
  )
}

function QrCode({ text }: { text: string }): ReactElement {
  const code = useMemo(
    () => (text.length <= QR_CAPACITY ? encode(text, { ecc: 'L', border: 4 }) : undefined),
    [text],
  )
  if (!code)
    return (
      <p>{`This link is too long for a QR code, which holds ${formatNumber(QR_CAPACITY)} characters.`}</p>
    )
  const d = code.data
    .flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x},${y}h1v1h-1z` : '')))
    .join('')
  return (
    <svg
      className="qr-code"
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${code.size} ${code.size}`}
      shapeRendering="crispEdges"
    >
      <rect width={code.size} height={code.size} fill="#fff" />
      <path d={d} fill="#000" />
    </svg>
  )
}

function Embed({ page, fragment }: { page: string; fragment: string }): ReactElement {
  const [panels, setPanels] = useState<PanelName[]>(useLayout.getState().panels.embed)
  const [flags, setFlags] = useState({ autoplay: true, locked: true })
  const query = [
    'embed',
    `panels=${panels.join()}`,
    ...Object.entries(flags).flatMap(([name, isOn]) => (isOn ? name : [])),
  ].join('&amp;')
  return (
    <>
      <div className="row wrap">
        {PANEL_NAMES.map((name) => (
          <Button
            key={name}
            aria-pressed={panels.includes(name)}
            onClick={() => setPanels(PANEL_NAMES.filter((each) => (each === name) !== panels.includes(each)))}
          >
            {PANELS[name]}
          </Button>
        ))}
      </div>
      <SwitchField
        label="Play at once"
        value={flags.autoplay}
        onChange={(autoplay) => setFlags({ ...flags, autoplay })}
      />
      <SwitchField
        label="Lock editing"
        value={flags.locked}
        onChange={(locked) => setFlags({ ...flags, locked })}
      />
      <Copyable
        label="HTML"
        text={`<iframe src="${page}?${query}#${fragment}" title="CMT Lab" width="960" height="620"></iframe>`}
      />
    </>
  )
}

/** Warns of a link that others cannot open. `instead` names the button that saves the page as one file. */
export function Reach({ page, instead }: { page: string; instead: string }): ReactElement | undefined {
  const limit = describeReach(page)
  if (!limit) return undefined
  return (
    <p className="card" role="note">
      <strong>{limit}</strong>
      <span>{` Press “${instead}” and send that file instead. It opens in any browser, with no server.`}</span>
    </p>
  )
}

/** A QR code and an embed, or else how to open a link that names no page. */
export function MoreWays({ page, fragment }: { page: string; fragment: string }): ReactElement {
  if (page === '')
    return (
      <p>
        This page is a file, so the link has no web address. The other person opens it in any CMT Lab, such as
        their copy of this file, with <strong>Open a link…</strong> in the scenario’s menu.
      </p>
    )
  return (
    <>
      <Section title="QR code">
        <QrCode text={`${page}#${fragment}`} />
      </Section>
      <Section title="Embed in a slide or course page">
        <Embed {...{ page, fragment }} />
      </Section>
    </>
  )
}

export default function ShareDialog(): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const contents = useMemo(() => ({ ...currentContents(), scenario }), [scenario])
  const fragment = useMemo(() => tried(() => encodeLink(contents)), [contents])
  const view = useDocument((state) => state.view)
  const page = pageAddress()
  return (
    <Dialog title="Share">
      {fragment instanceof ScenarioError ? (
        <p className="trouble">{fragment.message}</p>
      ) : (
        <>
          <p>
            The link holds the scenario, this view and the playhead at{' '}
            <span>{formatSeconds(contents.playheadSeconds ?? 0)}</span>. Nothing is uploaded.
          </p>
          {view === 'lessons' && !contents.view && (
            <p>
              It opens in Watch, without the lesson that you are writing.{' '}
              <button type="button" className="link-button" onClick={() => showDialog('lesson')}>
                Share the lesson
              </button>
            </p>
          )}
          {hasAnswers(readAuthored(contents.settings?.authored)) && (
            <p>
              It also holds this lesson’s answers, which anyone with the link can read.{' '}
              <button type="button" className="link-button" onClick={() => showDialog('lesson')}>
                Share the lesson without them
              </button>
            </p>
          )}
          <Reach page={page} instead="Save as one file" />
          <Copyable label="Link" text={`${page}#${fragment}`} />
          <LongLink contents={contents} address={`${page}#${fragment}`} />
          <MoreWays {...{ page, fragment }} />
          {(ONE_FILE ?? describeReach(page)) && (
            <div className="row">
              <span className="grow">Or send a copy of the page that opens on this view.</span>
              <SavePageButton contents={() => contents}>Save as one file</SavePageButton>
            </div>
          )}
        </>
      )}
    </Dialog>
  )
}
