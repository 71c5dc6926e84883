import * as z from 'zod/mini'

export type Path = PropertyKey[]

/** A problem whose place is still a path into the document. */
export interface Finding {
  path: Path
  message: string
}

/** A check stops looking after this many findings, so that a huge broken file is refused as fast as a small one. */
export const MOST_FINDINGS = 20

export type Refuse = (message: string, path?: Path) => void

/**
 * A schema that first tidies what people write, or refuses it in words of its own. The JSON Schema
 * describes only `clean`, the form that the product writes.
 */
export function lenient<Clean extends z.ZodMiniType>(
  clean: Clean,
  tidy: (value: unknown, refuse: Refuse) => unknown,
): z.ZodMiniType<z.output<Clean>> {
  const tidying = z.transform((value: unknown, payload) =>
    tidy(value, (message, path = []) => payload.issues.push({ code: 'custom', message, path, input: value })),
  )
  return z.pipe(tidying, clean as z.ZodMiniType<z.output<Clean>, unknown>)
}

/** Adds what an editor shows beside a field. */
export function described<Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema {
  z.globalRegistry.add(schema, { description })
  return schema
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
