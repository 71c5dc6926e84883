import { Fragment, type ReactElement, type ReactNode } from 'react'
import { type Finding, type LabelledEvidence, variationsThat } from '../../../experiments/claims/finding.ts'
import { disputedReadings, HEADINGS, reasonsOf } from '../../../experiments/claims/report.ts'
import { VerdictLabel } from './Verdicts.tsx'

function EvidenceRow({ label, measured, verdict }: LabelledEvidence): ReactElement {
  return (
    <tr className="evidence">
      <th scope="row" colSpan={2}>
        {label}
      </th>
      <td>{measured}</td>
      <td>
        <VerdictLabel verdict={verdict} />
      </td>
    </tr>
  )
}

function FindingRows({ finding, showsAll }: { finding: Finding; showsAll: boolean }): ReactElement {
  const { statement, published, measured, verdict, readings, variations } = finding
  const shownReadings = showsAll ? readings : disputedReadings(finding)
  const variationRows = (lead: string): ReactNode =>
    showsAll &&
    variations.map((each) => <EvidenceRow key={each.label} {...each} label={`${lead} ${each.label}`} />)
  const isFragile = finding.survives === false
  const variationNames = variationsThat(isFragile ? 'changed' : 'unconfirmed', finding).map(
    ({ label }) => label,
  )
  return (
    <tbody>
      <tr>
        <th scope="row">{statement}</th>
        <td data-heading="Published">{published}</td>
        <td data-heading="Measured">{shownReadings.length === 0 && measured}</td>
        <td>
          {verdict ? <VerdictLabel verdict={verdict} /> : <span className="muted">…</span>}
          {verdict && variationNames.length > 0 && (
            <div className="muted small">
              {`${isFragile ? 'fragile: changes' : 'not confirmed'} with ${variationNames.join(', or ')}`}
            </div>
          )}
        </td>
      </tr>
      {shownReadings.length === 0 && variationRows('With')}
      {shownReadings.map((reading, index) => (
        <Fragment key={reading.label}>
          <EvidenceRow {...reading} />
          {index === 0 && variationRows('The same with')}
        </Fragment>
      ))}
    </tbody>
  )
}

/** `showsAll` adds the readings that agree, and the variations. */
export function Findings({ findings, showsAll }: { findings: Finding[]; showsAll: boolean }): ReactElement {
  return (
    <>
      <table className="table findings">
        <thead>
          <tr>
            {HEADINGS.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        {findings.map((finding) => (
          <FindingRows key={finding.statement} {...{ finding, showsAll }} />
        ))}
      </table>
      {reasonsOf(findings).map((reason) => (
        <p key={reason}>
          <strong>Likely reason:</strong>
          <span>{` ${reason}`}</span>
        </p>
      ))}
    </>
  )
}
