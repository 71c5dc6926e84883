import type { ChunkName } from '../../scenario/types.ts'

// Each list is indexed by the trace's enumeration of that name.

export const PATH_STATE_WORDS = [
  'active',
  'potentially failed',
  'failed',
  'set aside',
  'taken out',
  'standing by',
]

export const RATE_STATE_WORDS = [
  'about to slow-start',
  'slow start',
  'congestion avoidance',
  'gap seen',
  'fast recovery',
  'recovered',
  'timed out',
]

const ZONE_WORDS = ['Critical', 'Substantial', 'Moderate', 'Tolerable']

export function zoneName(index: number): string {
  return ZONE_WORDS[index]
}

/** A threshold, in words that say what a report is. */
export function reportsOfMissing(count: number): string {
  return count === 1 ? 'an ack reports it missing' : `${count} acks report it missing`
}

export function rejectionWord({ evicted }: { evicted: boolean }): string {
  return evicted ? 'evicted' : 'refused'
}

const PACKET_WORDS: Partial<Record<ChunkName, string>> = {
  CROSS: 'Cross traffic',
  TCP_DATA: 'TCP segment',
  TCP_ACK: 'TCP ack',
}

export function chunkLabel(chunk: ChunkName): string {
  return PACKET_WORDS[chunk] ?? chunk.replace('_', ' ')
}
