import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cmtLab, scratchFolder } from '../src/cli/testing/cli.ts'
import { over, resultOf } from '../src/engine/testing/runs.ts'
import { updateFlow } from '../src/scenario/edits/flows.ts'
import { parallelPaths, PRESETS } from '../src/scenario/presets/index.ts'
import { tcpFlow } from '../src/scenario/presets/parallel-paths.ts'
import { simulate } from '../src/experiments/simulate.ts'
import { output } from './program.ts'

const CMT = { scheme: 'cmt', profile: 'ns-2' }
const preset = (name, changes) => {
  const { scenario } = PRESETS.find((each) => each.name === name)
  const links = scenario.links.map(({ loss, ...lossless }) => lossless)
  return updateFlow({ ...scenario, links }, scenario.flows[0].id, { ...CMT, ...changes })
}

async function runInNs2(scenario) {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'scenario.json'), JSON.stringify(scenario))
  expect(cmtLab(['export', 'ns2', 'scenario.json', '--out', 'run.tcl'], { cwd: folder })).toMatchObject({
    status: 0,
  })
  const printed = await output('ns', ['run.tcl'], folder)
  expect(readdirSync(folder).sort()).toEqual(['run.tcl', 'scenario.json'])
  return printed
}

const TWO_PATHS = [
  [1, 20],
  [2, 45],
]

test.each([
  ...[
    'slow-and-fast',

    'two-paths',
    'three-paths',
    'two-paths-routers',
    'three-paths-routers',
    'two-paths-cross-traffic',
    'three-paths-cross-traffic',
  ].map((name) => [name, preset(name)]),
  ...['sctp', 'cmt-naive', 'cmt-sfr', 'cmt-sfr-cuc'].map((scheme) => [
    `two-paths under ${scheme}`,
    preset('two-paths', { scheme }),
  ]),
  ['one path and a late start', over([[2, 30]], { ...CMT, scheme: 'sctp', startSeconds: 5 })],
  ['messages of 720 bytes', over(TWO_PATHS, { ...CMT, messageBytes: 720 })],
  ['messages of 1000 bytes under sctp', over([[2, 30]], { ...CMT, scheme: 'sctp', messageBytes: 1000 })],
  ['timed messages', over(TWO_PATHS, { ...CMT, messageBytes: 1000, messageIntervalMs: 7 })],
  ['timed messages that outrun the paths', over(TWO_PATHS, { ...CMT, messageIntervalMs: 3 })],
  ['timed messages under sctp', over([[2, 30]], { ...CMT, scheme: 'sctp', messageIntervalMs: 20 })],
  [
    'a link that slows down',
    over(TWO_PATHS, CMT, {
      events: [{ atSeconds: 10, link: 'p2', set: { bandwidthMbps: 0.5, delayMs: 70 } }],
    }),
  ],
  [
    'asymmetric links',
    parallelPaths(
      [
        { bandwidthMbps: 3, delayMs: 19, reverseBandwidthMbps: 0.09, reverseDelayMs: 33 },
        { bandwidthMbps: 5, delayMs: 13, reverseDelayMs: 4 },
      ],
      CMT,
      { events: [{ atSeconds: 10, link: 'p2', set: { reverseBandwidthMbps: 0.07 } }] },
    ),
  ],
  [
    'a RED queue',
    parallelPaths(
      [
        {
          bandwidthMbps: 3,
          delayMs: 14,
          queue: { model: 'red', minPackets: 6, maxPackets: 18, maxDropRate: 0.1, weight: 0.002 },
        },
      ],
      { ...CMT, receiveBufferBytes: 400_000 },
      { durationSeconds: 100 },
    ),
  ],
  [
    'a trace',
    parallelPaths([{ bandwidthMbps: 1, delayMs: 20, trace: { stepMs: 730, mbps: [2, 0.6, 3.1, 1.4] } }], CMT),
  ],
  [
    'listed losses',
    parallelPaths(
      [
        { bandwidthMbps: 1, delayMs: 20, loss: { model: 'list', packets: [2, 3, 90] } },
        { bandwidthMbps: 2, delayMs: 45, loss: { model: 'list', packets: [1, 200] } },
      ],
      { ...CMT, options: { heartbeatIntervalSeconds: 0 } },
      { durationSeconds: 8 },
    ),
  ],
])('the script of %s gives our goodput in ns-2, within 3 percent', async (_, scenario) => {
  const [, mbps] = /^goodput_mbps (.+)$/m.exec(await runInNs2(scenario))
  expect(Math.abs(resultOf(scenario).goodputMbps / Number(mbps) - 1)).toBeLessThan(0.03)
})

const RENO = { congestionControl: 'reno' }
const RED = { model: 'red', minPackets: 6, maxPackets: 18, maxDropRate: 0.1, weight: 0.002 }
const tcpOver = (link, flow) => ({
  ...parallelPaths([link], {}, { durationSeconds: 60 }),
  flows: [tcpFlow(flow)],
})
const besideTcp = (scenario, flow) => ({ ...scenario, flows: [...scenario.flows, tcpFlow(flow)] })

test.each([
  ['Reno on a short queue', 3, tcpOver({ bandwidthMbps: 10, delayMs: 50, queuePackets: 15 }, RENO)],
  ['CUBIC on a short queue', 3, tcpOver({ bandwidthMbps: 10, delayMs: 50, queuePackets: 15 })],
  ['CUBIC on a queue of five packets', 3, tcpOver({ bandwidthMbps: 10, delayMs: 50, queuePackets: 5 })],
  [
    'CUBIC under random loss',
    15,
    {
      ...tcpOver({ bandwidthMbps: 20, delayMs: 20, loss: { model: 'uniform', rate: 0.01 } }),
      durationSeconds: 200,
    },
  ],
  [
    'TCP that starts and stops',
    3,
    tcpOver({ bandwidthMbps: 3, delayMs: 20 }, { ...RENO, startSeconds: 5, stopSeconds: 40 }),
  ],
  [
    'CMT and a Reno rival at a RED queue',
    12,
    besideTcp(
      parallelPaths(
        [
          { bandwidthMbps: 3, delayMs: 30, queue: RED },
          { bandwidthMbps: 1, delayMs: 30 },
        ],
        { ...CMT, receiveBufferBytes: 1_000_000 },
        { durationSeconds: 150 },
      ),
      { ...RENO, path: ['p1'] },
    ),
  ],
])(
  'the script of %s gives each flow our goodput in ns-2, within %i percent',
  async (_, percent, scenario) => {
    const printed = await runInNs2(scenario)
    simulate(scenario).summary.flows.forEach(({ kind, goodputMbps }, index) => {
      const [, mbps] = new RegExp(`^${kind === 'tcp' ? `flow${index}_tcp` : 'goodput'}_mbps (.+)$`, 'm').exec(
        printed,
      )
      expect(100 * Math.abs(goodputMbps / Number(mbps) - 1)).toBeLessThan(percent)
    })
  },
)

test('random loss and a cut on one link both act in ns-2', async () => {
  const goodput = async (rate, events) =>
    Number((await runInNs2(over([[2, 30, rate]], { ...CMT, scheme: 'sctp' }, { events }))).split(' ').at(-1))
  const cut = [{ atSeconds: 15, link: 'p1', set: { up: false } }]
  expect((await goodput(0, cut)) / (await goodput(0, []))).toBeCloseTo(0.5, 1)
  expect(await goodput(0.05, cut)).toBeLessThan(0.7 * (await goodput(0, cut)))
})

test('Tcl in a title or id stays a comment', async () => {
  const title = '[puts a]\\\nputs b; $c {"'
  const scenario = over(TWO_PATHS, { ...CMT, id: '[puts d]' }, { title, durationSeconds: 2 })
  expect(await runInNs2({ ...scenario, title: title.replace('\n', ' '), notes: title })).toMatch(
    /^goodput_mbps [\d.]+\n$/,
  )
})
