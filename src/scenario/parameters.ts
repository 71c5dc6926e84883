import {
  CROSS_TRAFFIC_PARAMETERS,
  FLOW_PARAMETERS,
  PACKET_SIZE_PARAMETERS,
  TCP_PARAMETERS,
} from './parameters/flows.ts'
import type { Parameter } from './parameters/kinds.ts'
import { CMT_REV_OPTIONS, MULTIPATH_OPTIONS, SMT_OPTIONS } from './parameters/multipath-options.ts'
import {
  EVENT_PARAMETERS,
  LINK_PARAMETERS,
  LOSS_PARAMETERS,
  NODE_PARAMETERS,
  RED_PARAMETERS,
  REVERSE_PARAMETERS,
  RUN_PARAMETERS,
  TRACE_PARAMETERS,
} from './parameters/network.ts'
import { PROTOCOL_OPTIONS } from './parameters/protocol-options.ts'
import type { FlowOptions } from './types.ts'

export type * from './parameters/kinds.ts'

/**
 * Every parameter, under the key that it has in a scenario. This feeds the schema, the forms and the manual.
 * Options have no default here, because theirs depends on the flow's profile and scheme.
 */
export const PARAMETERS = {
  run: RUN_PARAMETERS,
  node: NODE_PARAMETERS,
  link: LINK_PARAMETERS,
  reverse: REVERSE_PARAMETERS,
  red: RED_PARAMETERS,
  trace: TRACE_PARAMETERS,
  loss: LOSS_PARAMETERS,
  flow: FLOW_PARAMETERS,
  options: { ...PROTOCOL_OPTIONS, ...MULTIPATH_OPTIONS, ...SMT_OPTIONS, ...CMT_REV_OPTIONS } satisfies Record<
    keyof FlowOptions,
    Parameter
  >,
  tcp: TCP_PARAMETERS,
  crossTraffic: CROSS_TRAFFIC_PARAMETERS,
  packetSize: PACKET_SIZE_PARAMETERS,
  event: EVENT_PARAMETERS,
}
