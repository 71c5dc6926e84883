// Where the package keeps its files. The bundled command stays in this folder, so these hold for it too.
import { fileURLToPath } from 'node:url'

export const MANIFEST_FILE = fileURLToPath(new URL('../../../package.json', import.meta.url))
export const PAGE_FOLDER = fileURLToPath(new URL('../../page/', import.meta.url))
