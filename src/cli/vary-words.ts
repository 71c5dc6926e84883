import { existsSync } from 'node:fs'

/**
 * Gives each PARAM=VALUES that follows another its own `--vary`. Commander's lists would do that too, but they
 * swallow a source that comes after them.
 */
export function repeatVaryFlag(args: string[]): string[] {
  let isInList = false
  return args.flatMap((word, at) => {
    const isFirst = args[at - 1] === '--vary'
    isInList = isFirst || (isInList && isAxis(word))
    return isInList && !isFirst ? ['--vary', word] : word
  })
}

function isAxis(word: string): boolean {
  return /^\s*\w+(\..*)?\s*=/.test(word) && !/#cmt\d/.test(word) && !existsSync(word)
}
