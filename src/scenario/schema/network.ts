import type * as z from 'zod/mini'
import { LIMITS } from '../limits.ts'
import { PARAMETERS } from '../parameters.ts'
import type { Link, Loss, NetworkNode, Trace } from '../types.ts'
import { record, variants } from './containers.ts'
import { described } from './lenient.ts'
import { choice, fieldsOf, id, kindAt, number, optional, text, type TableNames } from './values.ts'

export function nodeSchema(tables: TableNames): z.ZodMiniType<NetworkNode> {
  const position = { quantity: 'number', min: -LIMITS.position, max: LIMITS.position } as const
  return record({
    id: id('The name by which links and flows refer to the node.'),
    kind: described(choice(['host', 'router']), 'Hosts send and receive; routers forward.'),
    ...optional({
      label: described(text(LIMITS.labelCharacters), 'Shown in place of the id.'),
      ...fieldsOf(PARAMETERS.node, tables),
      x: described(
        number(position),
        'Position to the right. Without positions the network is laid out for you.',
      ),
      y: described(number(position), 'Position downwards.'),
    }),
  })
}

export function lossSchema(tables: TableNames, description: string): z.ZodMiniType<Loss> {
  const { rate, goodToBad, badToGood, rateGood, rateBad, packets } = fieldsOf(PARAMETERS.loss, tables)
  const models = {
    uniform: record({ model: choice(['uniform']), rate }),
    burst: record({ model: choice(['burst']), goodToBad, badToGood, rateGood, rateBad }),
    list: record({ model: choice(['list']), packets }),
  }
  return described(variants(models, kindAt('model', ['uniform', 'burst', 'list'])), description)
}

function traceSchema(tables: TableNames, description: string): z.ZodMiniType<Trace> {
  return described(record(fieldsOf(PARAMETERS.trace, tables)), description)
}

export function linkSchema(tables: TableNames): z.ZodMiniType<Link> {
  return record({
    id: id('The name by which paths and events refer to the link.'),
    from: id('The node at one end.'),
    to: id('The node at the other end.'),
    ...optional({
      label: described(text(LIMITS.labelCharacters), 'Its name in pictures, forms and sweeps.'),
    }),
    ...fieldsOf(PARAMETERS.link, tables),
    ...optional({
      loss: lossSchema(tables, 'Loss of packets that travel from "from" to "to".'),
      reverseLoss: lossSchema(tables, 'Loss of packets that travel from "to" to "from".'),
      ...fieldsOf(PARAMETERS.reverse, tables),
      queue: described(
        record({ model: choice(['red']), ...fieldsOf(PARAMETERS.red, tables) }),
        'Random early detection, from "from" to "to". Without it the queue is drop-tail.',
      ),
      trace: traceSchema(tables, 'A rate that varies, from "from" to "to". It replaces the bandwidth.'),
      reverseTrace: traceSchema(tables, 'The same from "to" to "from".'),
    }),
  })
}
