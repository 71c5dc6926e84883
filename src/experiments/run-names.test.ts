import { expect, test } from 'vitest'
import { parseScenario } from '../engine/read-scenario.ts'
import { runName } from './run-names.ts'

const scenarioOf = (flow) =>
  parseScenario({
    version: 1,
    nodes: ['A', 'B'].map((id) => ({ id, kind: 'host' })),
    links: ['Wi-Fi', '4G'].map((label, index) => ({
      id: `p${index}`,
      label,
      from: 'A',
      to: 'B',
      bandwidthMbps: 1,
      delayMs: 10,
    })),
    flows: [{ id: 'main', kind: 'sctp', from: 'A', to: 'B', paths: [['p0'], ['p1']], ...flow }],
  })
const nameOf = (flow) => runName(scenarioOf(flow), 0)

test.each([
  [{}, 'CMT'],
  [{ scheme: 'smt-amfr' }, 'SMT-AMFR'],
  [{ options: { scheduler: 'blest', nrSack: true } }, 'CMT · scheduler BLEST · NR-SACK'],
  [
    { receiveBufferBytes: 524_288, options: { delayedAcks: false } },
    'CMT · delayed acks off · receive buffer 512 KiB',
  ],
  [{ options: { scheduler: 'custom', schedulerCode: 'function pick() {}' } }, 'CMT · your own scheduler'],
  [{ scheme: 'sctp', paths: [['p1']] }, 'SCTP · 4G alone'],
  [{ backupPaths: [1], profile: 'ns-2' }, 'CMT · 4G as a backup · ns-2 rules'],
  [{ scheme: 'smt-amfr', options: { zoneThresholds: [2, 4, 6] } }, 'SMT-AMFR · zone thresholds 2, 4, 6'],
])('%j is called "%s"', (flow, name) => expect(nameOf(flow)).toBe(name))

test('an option that is only written out, or that the scheme ignores, is not named', () => {
  expect(nameOf({ options: { scheduler: 'fill', rateWeight: 0.9 } })).toBe('CMT')
})

test('the profile and the timers of the opened scenario are named only once they are changed', () => {
  const setUp = { profile: 'ns-2', options: { rtoMinSeconds: 0.2, nrSack: true } }
  const names = [setUp, { ...setUp, profile: 'rfc9260' }, { ...setUp, options: { rtoMinSeconds: 0.5 } }].map(
    (flow) => runName(scenarioOf(flow), 0, { opened: scenarioOf(setUp) }),
  )
  expect(names).toEqual(['CMT · NR-SACK', 'CMT · NR-SACK · RFC 9260 rules', 'CMT · least RTO 0.5 s'])
})
