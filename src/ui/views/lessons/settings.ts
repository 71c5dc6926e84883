import * as z from 'zod/mini'

/** In place of a lesson's id: the table of marks, and the run of one of its rows. */
export const MARKS_ID = 'marks'
export const HAND_IN_ID = 'hand-in'

/** Of the lessons. Raise it when their steps or challenges change, and say in content/former.ts what they were. */
export const EDITION = 3

/** Where the user is: in the list, at a step of a lesson, writing one, or marking its hand-ins. */
export const PLACE = z.object({
  id: z.optional(z.string()),
  step: z._default(z.int().check(z.gte(0)), 0),
  isWriting: z.optional(z.boolean()),
  /** Of the lessons when the link was made. Without one, it is from before edition 3. */
  edition: z.optional(z.number()),
  /** The id of the lesson whose challenge is marked. */
  marked: z.optional(z.string()),
})
