import * as z from 'zod/mini'

/** In place of a lesson's id: the table of marks, and the run of one of its rows. */
export const MARKS_ID = 'marks'
export const HAND_IN_ID = 'hand-in'

/** Links from the first release have no edition, and its challenges were not all today's. */
export const EDITION = 2

/** Where the user is: in the list, at a step of a lesson, writing one, or marking its hand-ins. */
export const PLACE = z.object({
  id: z.optional(z.string()),
  step: z._default(z.int().check(z.gte(0)), 0),
  isWriting: z.optional(z.boolean()),
  /** Of the challenge that the scenario on the page began as. */
  edition: z.optional(z.number()),
  /** The id of the lesson whose challenge is marked. */
  marked: z.optional(z.string()),
})
