type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey'>

const OTHER_ALPHABET = /^(?!\p{Script=Latin})[\p{L}\p{M}]+$/u
const BRACKETS: Partial<Record<string, string>> = { BracketLeft: '[', BracketRight: ']' }
/** Many layouts have these only under Option or AltGr, which Windows reports as Ctrl and Alt. */
const SIGNS = ['[', ']', '?']

export interface Shortcut {
  /** A letter is in lower case. */
  key: string
  /** Ctrl, or Command on a Mac. */
  isCommand: boolean
  isAlt: boolean
}

/**
 * What a key press means. A Latin letter is the one typed, wherever the layout has it. A letter of another alphabet
 * stands for the Latin one on the same key cap, which is that of the US layout.
 */
export function shortcutOf({ key, code, ctrlKey, metaKey, altKey }: KeyPress): Shortcut {
  if (altKey && !metaKey && SIGNS.includes(key)) return { key, isCommand: false, isAlt: false }
  const latin = OTHER_ALPHABET.test(key) ? (/^Key(.)$/.exec(code)?.[1] ?? BRACKETS[code] ?? key) : key
  return {
    key: latin.length === 1 ? latin.toLowerCase() : latin,
    isCommand: ctrlKey || metaKey,
    isAlt: altKey,
  }
}
