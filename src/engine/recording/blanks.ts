import { group } from 'd3-array'
import type { Blanks } from '../core/checkpoint.ts'
import { reachableFrom } from '../core/reachable.ts'
import { Packet } from '../network/packet.ts'
import { SentChunk } from '../sctp/chunk-list.ts'
import { partsOf, type Simulation } from '../simulation/simulation.ts'

/**
 * Objects for a restored simulation to live in: those of a fresh one, which is used up, and new packets and chunks.
 * V8 gives an object that its constructor did not make another layout, and code that meets both is much slower.
 */
export function blanksFrom(fresh: Simulation): Blanks {
  const spares = group(reachableFrom(fresh, partsOf(fresh.scenario)), (part) => part.constructor)
  return (original) => {
    const Type = original.constructor as new () => object
    if (original instanceof Packet || original instanceof SentChunk) return new Type()
    // Plain objects differ in their fields.
    return Type === Object ? undefined : spares.get(Type)?.pop()
  }
}
