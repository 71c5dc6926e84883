import * as z from 'zod/mini'
import { PARAMETERS } from '../parameters.ts'
import { misspeltKey } from '../suggest.ts'
import { CHUNK_NAMES, type PacketMatch, type ScenarioEvent } from '../types.ts'
import { record, variants } from './containers.ts'
import { described, isRecord } from './lenient.ts'
import { lossSchema } from './network.ts'
import { choice, fieldsOf, id, number, optional, truth, type TableNames } from './values.ts'

export function eventSchema(tables: TableNames): z.ZodMiniType<ScenarioEvent> {
  const { atSeconds, up, bandwidthMbps, reverseBandwidthMbps, activePaths, readRateMbps } = fieldsOf(
    PARAMETERS.event,
    tables,
  )
  const { delayMs, reverseDelayMs } = fieldsOf({ ...PARAMETERS.link, ...PARAMETERS.reverse }, tables)
  const loss = lossSchema(tables, 'The loss from now on.')
  const kinds = {
    link: record({
      atSeconds,
      link: id('The link that changes.'),
      set: record(optional({ up, bandwidthMbps, delayMs, reverseBandwidthMbps, reverseDelayMs, loss })),
    }),
    flow: record({
      atSeconds,
      flow: id('The SCTP flow that changes.'),
      set: record(optional({ activePaths, readRateMbps: z.nullable(readRateMbps) })),
    }),
    drop: record({ atSeconds, link: id('The link that loses a packet.'), drop: packetMatchSchema() }),
  }
  return variants(kinds, z.transform(kindOfEvent))
}

/** Looks at more than one key, so that a misspelt one is still judged against the right kind. */
function kindOfEvent(event: unknown): 'link' | 'flow' | 'drop' {
  const fields = event as Record<string, unknown>
  if (fields.drop !== undefined || misspeltKey(fields, 'drop')) return 'drop'
  if (fields.link !== undefined) return 'link'
  const setsFlow = isRecord(fields.set) && ('activePaths' in fields.set || 'readRateMbps' in fields.set)
  return fields.flow !== undefined || setsFlow ? 'flow' : 'link'
}

function packetMatchSchema(): z.ZodMiniType<PacketMatch> {
  const count = { quantity: 'number', integer: true, min: 0, max: 2 ** 32 - 1 } as const
  const match = optional({
    flow: id("The packet's flow."),
    chunk: described(choice(CHUNK_NAMES), 'What the packet carries.'),
    tsn: described(number(count), "A DATA chunk's TSN, or a SACK's cumulative ack."),
    reverse: described(truth(), 'True for a packet that travels from the link\'s "to" to its "from".'),
    skip: described(number(count), 'How many matching packets to pass over first.'),
  })
  return described(record(match), 'The oldest packet on the link that matches, or else the next to enter.')
}
