import * as z from 'zod/mini'

/** Where the user is: in the list, at a step of a lesson, or writing one. */
export const PLACE = z.object({
  id: z.optional(z.string()),
  step: z._default(z.int().check(z.gte(0)), 0),
  isWriting: z.optional(z.boolean()),
})
