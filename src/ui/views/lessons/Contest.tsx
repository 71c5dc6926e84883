import { type ReactElement, useMemo } from 'react'
import type { Measured } from '../../../experiments/measures.ts'
import { type Challenge, measuredFlow } from '../../../lessons/challenge.ts'
import { compareScores, networkName, scoreOf } from '../../../lessons/judge.ts'
import { updateOptions } from '../../../scenario/edits/flows.ts'
import { formatNumber } from '../../../text/numbers.ts'
import { SCHEDULERS } from '../../store/engine.ts'
import { useMeasuredRuns } from './attempt.ts'

interface Props {
  challenge: Challenge
  /** The student's runs, one for each network. */
  measuredOnAll: (Measured | undefined)[]
}

/** The student's scheduler among the built-in ones, by the first goal's measure on each network. The best comes first. */
export function Contest({ challenge, measuredOnAll }: Props): ReactElement {
  const rivalRuns = useMemo(() => {
    const { scenario, alsoOn = [] } = challenge
    const { id } = scenario.flows[measuredFlow(challenge)]
    return Object.keys(SCHEDULERS).flatMap((scheduler) =>
      [scenario, ...alsoOn].map((network) => updateOptions(network, id, { scheduler })),
    )
  }, [challenge])
  const { result, error } = useMeasuredRuns(challenge, rivalRuns)
  const rivals = Object.values(SCHEDULERS).map(({ label }, row) => ({
    label,
    runs: measuredOnAll.map((_, network) => result?.[row * measuredOnAll.length + network]),
  }))
  const own = { label: 'Yours', runs: measuredOnAll }
  const rows = [own, ...rivals].toSorted((a, b) =>
    compareScores(challenge, scoreOf(challenge, a.runs), scoreOf(challenge, b.runs)),
  )
  const shown = (value: number | null | undefined, isThere: boolean): string =>
    typeof value === 'number' ? formatNumber(value) : isThere ? 'none' : '…'
  if (error) return <p>{`The built-in schedulers could not be run. ${error}`}</p>
  return (
    <table className="contest small">
      <thead>
        <tr>
          <th scope="col">Scheduler</th>
          {measuredOnAll.map((_, network) => (
            <th key={network} scope="col" title={networkName(challenge, network)}>
              {network + 1}
            </th>
          ))}
          <th scope="col" title="The mean over the networks">
            Score
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.label} aria-current={row === own || undefined}>
            <th scope="row">{row.label}</th>
            {row.runs.map((run, network) => (
              <td key={network}>{shown(run?.[challenge.goals[0][0]], run !== undefined)}</td>
            ))}
            <td>{shown(scoreOf(challenge, row.runs), !row.runs.includes(undefined))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  )
}
