import * as z from 'zod/mini'
import { LIMITS } from '../limits.ts'
import { PARAMETERS } from '../parameters.ts'
import { DEFAULT_PACKET_SIZES } from '../parameters/flows.ts'
import type { CbrFlow, Flow, ParetoFlow, SctpFlow, TcpFlow } from '../types.ts'
import { list, record, variants } from './containers.ts'
import { described } from './lenient.ts'
import { choice, fieldsOf, id, kindAt, optional, text, type TableNames } from './values.ts'

export function flowSchema(tables: TableNames): z.ZodMiniType<Flow> {
  const kinds = {
    sctp: sctpSchema(tables),
    tcp: tcpSchema(tables),
    cbr: cbrSchema(tables),
    pareto: paretoSchema(tables),
  }
  return variants(kinds, kindAt('kind', ['sctp', 'cbr', 'pareto', 'tcp']))
}

function ends<Kind extends Flow['kind']>(
  kind: Kind,
  description: string,
): Record<'id' | 'from' | 'to', z.ZodMiniType<string>> & { kind: z.ZodMiniType<Kind> } {
  return {
    id: id('The name by which events and results refer to the flow.'),
    kind: described(choice([kind]), description),
    from: id('The node that sends.'),
    to: id('The node that receives.'),
  }
}

function route(description: string): z.ZodMiniType<string[]> {
  return described(list(id('A link.'), 'link ids', LIMITS.nodes, 1), description)
}

function sctpSchema(tables: TableNames): z.ZodMiniType<SctpFlow> {
  const { scheme, profile, receiveBufferBytes, startSeconds, ...unbounded } = fieldsOf(
    PARAMETERS.flow,
    tables,
  )
  const paths = list(route('Link ids from the sender to the receiver.'), 'paths', LIMITS.pathsPerFlow)
  const labels = list(text(LIMITS.labelCharacters), 'names', LIMITS.pathsPerFlow)
  const options = record(optional(fieldsOf(PARAMETERS.options, tables)), {
    keys: Object.keys(PARAMETERS.flow),
    place: 'in the flow, beside "options"',
  })
  return record(
    {
      ...ends('sctp', 'An SCTP association between two hosts.'),
      paths: described(paths, 'The first path is the primary.'),
      ...optional({ pathLabels: described(labels, 'A name for each path, such as ["Wi-Fi", "LTE"].') }),
      scheme,
      profile,
      receiveBufferBytes,
      ...optional(unbounded),
      startSeconds,
      options: described(z._default(options, {}), 'Overrides of the scheme and the profile.'),
    },
    { keys: Object.keys(PARAMETERS.options), place: 'inside "options"' },
  )
}

const CROSS_ROUTE = 'Link ids. Without them the traffic takes the fewest hops.'

function tcpSchema(tables: TableNames): z.ZodMiniType<TcpFlow> {
  const { congestionControl, startSeconds, stopSeconds } = fieldsOf(PARAMETERS.tcp, tables)
  return record({
    ...ends('tcp', 'A TCP sender that always has data, and backs off.'),
    congestionControl,
    startSeconds,
    ...optional({ stopSeconds, path: route(CROSS_ROUTE) }),
  })
}

function cbrSchema(tables: TableNames): z.ZodMiniType<CbrFlow> {
  const { rateMbps, packetBytes, startSeconds, stopSeconds } = fieldsOf(PARAMETERS.crossTraffic, tables)
  return record({
    ...ends('cbr', 'Cross traffic at a constant rate.'),
    rateMbps,
    packetBytes,
    startSeconds,
    ...optional({ stopSeconds, path: route(CROSS_ROUTE) }),
  })
}

function paretoSchema(tables: TableNames): z.ZodMiniType<ParetoFlow> {
  const { rateMbps, onMs, offMs, shape, startSeconds, stopSeconds } = fieldsOf(
    PARAMETERS.crossTraffic,
    tables,
  )
  const sizes = list(record(fieldsOf(PARAMETERS.packetSize, tables)), 'packet sizes', LIMITS.packetSizes, 1)
  return record({
    ...ends('pareto', 'Cross traffic that switches on and off for Pareto-distributed times.'),
    rateMbps,
    onMs,
    offMs,
    shape,
    packetSizes: described(
      z._default(sizes, () => structuredClone(DEFAULT_PACKET_SIZES)),
      'The mix of packet sizes.',
    ),
    startSeconds,
    ...optional({ stopSeconds, path: route(CROSS_ROUTE) }),
  })
}
