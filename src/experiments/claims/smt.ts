// What the experiments of the thesis and the AFR paper share.
import { range } from 'd3-array'
import type { Study } from './finding.ts'
import type { Lab } from './lab.ts'
import { type Alter, unaltered, varied, withFlow } from './set-up.ts'

export const PATH_B = { bandwidthMbps: 1, delayMs: 45 }
export const BANDWIDTHS_MBPS = range(1, 11).map((tenths) => tenths / 10)
export const BUFFERS_KIB = [32, 64, 128, 256, 512]
export const SYMMETRIC = 'Gains are symmetric differences, 2(x − y)/(x + y), as the thesis’s are.'

/** Both sources resend a late chunk on the fastest path, and neither says what to do if it is there already. */
const RESEND_READINGS: { label: string; alter: Alter }[] = [
  { label: 'Late chunks resent only on a faster path', alter: unaltered },
  {
    label: 'Late chunks resent even on their own path',
    alter: (scenario) => withFlow(scenario, { options: { interPathResend: 'always' } }),
  },
]

/** Plans the runs under both readings and each variation. `first` lets a later reading reuse runs that have no SMT. */
export function smtStudy<Data>(
  lab: Lab,
  plan: (alter: Alter, role: { isVariation: boolean; first?: Data }) => Data,
): Study<Data> {
  const [faster, always] = RESEND_READINGS
  const first = lab.part(faster.label, () => plan(faster.alter, { isVariation: false }))
  const second = lab.part(always.label, () => plan(always.alter, { isVariation: false, first: first.data }))
  return {
    readings: [first, second],
    variations: varied(lab, (alter) => plan(alter, { isVariation: true })),
  }
}
