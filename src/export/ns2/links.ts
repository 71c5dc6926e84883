import { MTU_BYTES } from '../../run/sizes.ts'
import { linksAtTime } from '../../scenario/edits/link-state.ts'
import { rateAt, traceOf, wayOf } from '../../scenario/link-ways.ts'
import { linkName } from '../../scenario/names.ts'
import { meanLossRate } from '../../scenario/path-figures.ts'
import type { Link, LinkChange, Loss, RedQueue, Scenario, SctpFlow } from '../../scenario/types.ts'

/** Users' text reaches the script in comments only, and without any character that means something to Tcl. */
export function comment(text: string): string {
  return `# ${text.replace(/[^A-Za-z0-9 .,:()_-]/g, '_')}`
}

export const LINK_HELPERS = `proc lossy {model from to} {
  global ns
  $model unit pkt
  $model drop-target [new Agent/Null]
  $ns link-lossmodel $model $from $to
  return $model
}
proc uniform {rate} {
  set model [new ErrorModel]
  $model set rate_ $rate
  $model ranvar [new RandomVariable/Uniform]
  return $model
}
proc listed {numbers} {
  set model [new ErrorModel/List]
  $model droplist $numbers
  return $model
}
proc follow {from to rates step until number} {
  global ns
  if {$number * $step >= $until} return
  $ns bandwidth $from $to [lindex [set ::$rates] [expr {$number % [llength [set ::$rates]]}]]Mb
  incr number
  $ns at [expr {$number * $step}] [list follow $from $to $rates $step $until $number]
}`

/** The defaults of the next RED queue. Ours counts packets, and does not wait between drops. */
function redLines({ minPackets, maxPackets, maxDropRate, weight }: RedQueue): string[] {
  const settings = {
    ...{
      thresh_: minPackets,
      maxthresh_: maxPackets,
      q_weight_: weight,
      linterm_: Math.min(1 / maxDropRate, Number.MAX_SAFE_INTEGER),
    },
    ...{ gentle_: true, wait_: false, bytes_: false, queue_in_bytes_: false, mean_pktsize_: MTU_BYTES },
  }
  return Object.entries(settings).map(([name, value]) => `Queue/RED set ${name} ${value}`)
}

export function linkLines(link: Link, index: number, scenario: Scenario, flow?: SctpFlow): string[] {
  const [there, back] = [`$${link.from} $${link.to}`, `$${link.to} $${link.from}`]
  const events = scenario.events.filter(
    (event): event is LinkChange => 'set' in event && 'link' in event && event.link === link.id,
  )
  // The handshake and first heartbeat cross before any DATA, and ns-2 counts from 0.
  const before = flow?.paths[0].includes(link.id) ? 2 : 0
  const model = (loss: Loss): string =>
    loss.model === 'list'
      ? `[listed {${[...new Set(loss.packets)]
          .sort((a, b) => a - b)
          .map((number) => number + before)
          .join(' ')}}]`
      : `[uniform ${meanLossRate(loss)}]`
  // ns-2 allows one loss model each way, so a cut is a loss rate of 1.
  const changesLoss = ({ up, loss }: LinkChange['set']): boolean => up !== undefined || loss !== undefined
  const none = events.some(({ set }) => changesLoss(set))
    ? ({ model: 'uniform', rate: 0 } as const)
    : undefined
  const ratesAt = (seconds: number): number[] => {
    const { up, loss, reverseLoss } = linksAtTime(scenario, seconds)[index]
    return [loss, reverseLoss].map((each) => (up ? meanLossRate(each) : 1))
  }
  const commands = ({ atSeconds, set }: LinkChange): string[] => [
    ...(changesLoss(set)
      ? ratesAt(atSeconds).map((rate, side) => `$loss${index}_${side} set rate_ ${rate}`)
      : []),
    ...[there, back].flatMap((ends, side) => {
      const { bandwidthMbps, delayMs, trace } = wayOf(linksAtTime(scenario, atSeconds)[index], side === 1)
      return [
        ...(trace ? [] : [`$ns bandwidth ${ends} ${bandwidthMbps}Mb`]),
        `$ns delay ${ends} ${delayMs}ms`,
      ]
    }),
  ]
  const traceLines = (ends: string, side: number): string[] => {
    const trace = traceOf(link, side === 1)
    if (!trace) return []
    const stops = events.filter(
      ({ set }) => (side === 1 ? set.reverseBandwidthMbps : set.bandwidthMbps) !== undefined,
    )
    const untilSeconds = Math.min(scenario.durationSeconds, ...stops.map(({ atSeconds }) => atSeconds))
    const rates = `rates${index}_${side}`
    return [
      `set ${rates} {${trace.mbps.join(' ')}}`,
      `follow ${ends} ${rates} ${trace.stepMs / 1000} ${untilSeconds} 0`,
    ]
  }
  return [
    comment(`Link ${link.id}: ${linkName(scenario, link.id)}`),
    ...(link.queue ? redLines(link.queue) : []),
    ...[there, back].map(
      (ends, side) =>
        `$ns simplex-link ${ends} ${rateAt(link, side === 1, 0)}Mb ${wayOf(link, side === 1).delayMs}ms ${link.queue && side === 0 ? 'RED' : 'DropTail'}`,
    ),
    ...[there, back].flatMap(traceLines),
    // ns-2's queue holds one packet fewer than its limit.
    ...[there, back].map((way) => `$ns queue-limit ${way} ${link.queuePackets + 1}`),
    ...[link.loss ?? none, link.reverseLoss ?? none].flatMap((loss, side) =>
      loss ? `set loss${index}_${side} [lossy ${model(loss)} ${[there, back][side]}]` : [],
    ),
    ...events.flatMap((event) => commands(event).map((command) => `$ns at ${event.atSeconds} "${command}"`)),
  ]
}
