import type { ReactElement } from 'react'
import * as z from 'zod/mini'
import { CLAIMS } from '../../../experiments/claims/index.ts'
import { useViewSettings } from '../../store/views.ts'
import './claims.css'
import { Experiment } from './Experiment.tsx'
import { Overview } from './Overview.tsx'
import { Papers } from './Papers.tsx'

const CLAIMS_SETTINGS = z.object({
  /** The id of the experiment on show, in place of the overview. */
  experiment: z.optional(z.string()),
  /** The table of all experiments, in place of the papers' cards. */
  table: z.optional(z.boolean()),
})

export default function ClaimsView(): ReactElement {
  const [{ experiment, table }, change] = useViewSettings('claims', CLAIMS_SETTINGS)
  const show = (id?: string): void => change({ experiment: id })
  const chosen = CLAIMS.find(({ id }) => id === experiment)
  return (
    <div className="claims" key={experiment ?? String(table)}>
      {chosen ? (
        <Experiment claim={chosen} onBack={() => show()} />
      ) : table ? (
        <Overview onPick={show} onBack={() => change({ table: undefined })} />
      ) : (
        <Papers onPick={show} onTable={() => change({ table: true })} />
      )}
    </div>
  )
}
