import { wirelessScenario } from '../../scenario/presets/wireless.ts'
import type { Claim } from './claim.ts'
import { bars, BUFFERS, KIB, meanMeasures, SEEDS, underScheme } from './runs.ts'
import { effect, finding, gain, verdictOfEffect } from './verdict.ts'

const SIZES = [32, 64, 128]
const RIVALS = [
  [underScheme('cmt')],
  [underScheme('cmt'), { path: 'flows.main.options.scheduler', value: 'qa' }],
  [underScheme('cmt-rev')],
]
const LABELS = ['CMT', 'CMT-QA-like', 'CMT-Rev']
const PUBLISHED_GAINS = [59.02, 41.57, 5.24]
const REASON =
  'The paper’s rate rule cannot be the whole rule, so ours is a reading that halves on loss as TCP does. Its packet counts also exceed what 64 KiB allows on these paths.'

export const receiverDriven: Claim = {
  id: 'cmt-rev',
  source: 'Cao et al. 2015, figures 7 to 11',
  title: 'CMT-Rev on three wireless paths',
  method: `The wireless preset, whose notes say what we chose, for 120 s. Means of ${SEEDS} seeds. Offset and delay are taken at 64 KiB, over the whole run.`,
  workbench: {
    view: 'sweep',
    scenario: wirelessScenario(),
    axes: [{ path: BUFFERS.path, values: SIZES.map((size) => size * KIB) }],
    schemes: ['cmt', 'cmt-rev'],
    seeds: SEEDS,
    measureId: 'throughput_mbps',
  },
  run() {
    const results = RIVALS.map((changes) =>
      SIZES.map((size) =>
        meanMeasures(wirelessScenario(), [...changes, { path: BUFFERS.path, value: size * KIB }], SEEDS),
      ),
    )
    const [cmt, , rev] = results
    const figure = (id: string, label: string, unit?: string): ReturnType<typeof bars> =>
      bars(
        label,
        { label: 'Receive buffer', unit: 'KiB', categories: SIZES.map(String) },
        { label, unit },
        LABELS,
        results.map((row) => row.map((each) => each[id])),
      )
    const [ours, theirs] = [rev, cmt].map((row) => row[1].peak_out_of_order_offset)
    return {
      figures: [
        figure('throughput_mbps', 'Throughput', 'Mbps'),
        figure('peak_out_of_order_offset', 'Peak out-of-order offset'),
        figure('packet_delay_ms', 'Packet delay', 'ms'),
      ],
      findings: [
        ...SIZES.map((size, at) =>
          effect(
            `Throughput over CMT at ${size} KiB`,
            PUBLISHED_GAINS[at],
            gain(rev[at].throughput_mbps, cmt[at].throughput_mbps),
            REASON,
          ),
        ),
        finding(
          'Peak out-of-order offset, against CMT’s',
          '30 against 41',
          `${Math.round(ours)} against ${Math.round(theirs)}`,
          verdictOfEffect(gain(30, 41), gain(ours, theirs)),
          'One timeout in 120 s is enough for an offset as large as the buffer, under any scheme.',
        ),
        effect(
          'Packet delay, against CMT’s',
          -6.62,
          gain(rev[1].packet_delay_ms, cmt[1].packet_delay_ms),
          'Loss keeps the queues nearly empty, so the delay is mostly that of the links.',
        ),
      ],
    }
  },
}
