import type { ReactElement } from 'react'
import { writtenMbps } from '../../../run/pace.ts'
import { FULL_PAYLOAD_BYTES } from '../../../run/sizes.ts'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { pathNames } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { formatMbps, formatMs, formatSize } from '../../../text/numbers.ts'
import { SwitchField } from '../../kit/controls/Field.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { edit } from '../../store/document.ts'
import { resolveOptions } from '../../store/engine.ts'

export function MessageSection({ flow }: { flow: SctpFlow }): ReactElement {
  const { messageBytes = FULL_PAYLOAD_BYTES, messageIntervalMs } = flow
  const each = messageIntervalMs && `${formatSize(messageBytes)} each ${formatMs(messageIntervalMs)}`
  const mbps = writtenMbps(flow)
  return (
    <Section title="Messages" note={each || (flow.messageBytes ? formatSize(messageBytes) : undefined)}>
      <ParameterFields
        parameters={PARAMETERS.flow}
        keys={['messageBytes', 'messageIntervalMs']}
        values={{ messageBytes, messageIntervalMs }}
        onChange={(changes, gesture) => edit((now) => updateFlow(now, flow.id, changes), gesture)}
      />
      {mbps !== null && <p className="muted small">{`The application writes ${formatMbps(mbps)}.`}</p>}
    </Section>
  )
}

interface Props {
  scenario: Scenario
  flow: SctpFlow
}

export function BackupSwitch({ scenario, flow, index }: Props & { index: number }): ReactElement {
  const { backupPaths = [], paths } = flow
  const set = (isBackup: boolean): void => {
    const chosen = [...paths.keys()].filter((each) =>
      each === index ? isBackup : backupPaths.includes(each),
    )
    // One path must carry the data, so choosing the last makes it the only backup.
    const backups = chosen.length < paths.length ? chosen : [index]
    edit((now) => updateFlow(now, flow.id, { backupPaths: backups.length > 0 ? backups : undefined }))
  }
  return (
    <SwitchField
      label={`${pathNames(scenario, flow)[index]} is a backup`}
      help="It carries no data while an ordinary path is active and not potentially failed."
      value={backupPaths.includes(index)}
      onChange={set}
    />
  )
}

export function BackupSection({ scenario, flow }: Props): ReactElement {
  const { backupPaths = [] } = flow
  const names = pathNames(scenario, flow)
  return (
    <Section title="Backup paths" note={backupPaths.map((index) => names[index]).join(', ')}>
      {names.map((_, index) => (
        <BackupSwitch key={index} {...{ scenario, flow, index }} />
      ))}
      {backupPaths.length > 0 && !resolveOptions(flow).potentiallyFailed && (
        <p className="muted small">
          A backup takes over only when the other paths count as failed. To make that one timeout, turn on the
          potentially-failed state under Loss and failure.
        </p>
      )}
    </Section>
  )
}
