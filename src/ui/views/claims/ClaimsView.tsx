import type { ReactElement } from 'react'
import * as z from 'zod/mini'
import { CLAIMS } from '../../../experiments/claims/index.ts'
import { useViewSettings } from '../../store/views.ts'
import './claims.css'
import { Experiment } from './Experiment.tsx'
import { Overview } from './Overview.tsx'

const CLAIMS_SETTINGS = z.object({
  /** The id of the experiment on show, in place of the overview. */
  experiment: z.optional(z.string()),
})

export default function ClaimsView(): ReactElement {
  const [{ experiment }, change] = useViewSettings('claims', CLAIMS_SETTINGS)
  const show = (id?: string): void => change({ experiment: id })
  const chosen = CLAIMS.find(({ id }) => id === experiment)
  return (
    <div className="claims" key={experiment}>
      {chosen ? <Experiment claim={chosen} onBack={() => show()} /> : <Overview onPick={show} />}
    </div>
  )
}
