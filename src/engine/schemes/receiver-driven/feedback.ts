/** DATA carries its round in four bits. */
export const ROUND_IDS = 16

/** A timestamp, and a word for each path. */
export function feedbackBytes(paths: number): number {
  return 4 + 4 * paths
}
