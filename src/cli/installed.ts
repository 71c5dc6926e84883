// Where the package keeps its files.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { InputError } from './input-error.ts'

export const MANIFEST_FILE = fileURLToPath(new URL('../../../package.json', import.meta.url))
export const PAGE_FOLDER = fileURLToPath(new URL('../../page/', import.meta.url))

/** The path of a file of the built page. Throws `InputError` if it is not there. */
export function builtFile(name: string): string {
  const path = join(PAGE_FOLDER, name)
  if (!existsSync(path)) throw new InputError('The page has not been built. Run "npm run build" first.')
  return path
}
