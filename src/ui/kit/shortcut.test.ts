import { expect, test } from 'vitest'
import { shortcutOf } from './shortcut.ts'

test.each([
  ['Russian Ctrl+Z', 'я', 'KeyZ', 'ctrl', 'Ctrl+z'],
  ['Russian Ctrl+Shift+Z', 'Я', 'KeyZ', 'ctrl', 'Ctrl+z'],
  ['Russian H', 'р', 'KeyH', '', 'h'],
  ['Russian [', 'х', 'BracketLeft', '', '['],
  ['Greek R', 'ρ', 'KeyR', '', 'r'],
  ['Thai H, a tone mark', '้', 'KeyH', '', 'h'],
  ['Dvorak Ctrl+Z', 'z', 'Slash', 'ctrl', 'Ctrl+z'],
  ['Dvorak Ctrl+;, where the US has Z', ';', 'KeyZ', 'ctrl', 'Ctrl+;'],
  ['Dvorak /, where the US has [', '/', 'BracketLeft', '', '/'],
  ['AZERTY Ctrl+Z', 'z', 'KeyW', 'ctrl', 'Ctrl+z'],
  ['AZERTY Ctrl+W, where the US has Z', 'w', 'KeyZ', 'ctrl', 'Ctrl+w'],
  ['German ü, where the US has [', 'ü', 'BracketLeft', '', 'ü'],
  ['German AltGr+8 on Windows', '[', 'Digit8', 'ctrl alt', '['],
  ['German Option+6 on a Mac', ']', 'Digit6', 'alt', ']'],
  ['Polish AltGr+Z', 'ż', 'KeyZ', 'ctrl alt', 'Ctrl+Alt+ż'],
  ['Back on a German Mac', '[', 'Digit5', 'meta alt', 'Ctrl+Alt+['],
  ['Back on Windows', 'ArrowLeft', 'ArrowLeft', 'alt', 'Alt+ArrowLeft'],
])('%s', (_, typed, code, held, meaning) => {
  const [ctrlKey, metaKey, altKey] = ['ctrl', 'meta', 'alt'].map((name) => held.includes(name))
  const { key, isCommand, isAlt } = shortcutOf({ key: typed, code, ctrlKey, metaKey, altKey })
  expect([isCommand && 'Ctrl', isAlt && 'Alt', key].filter(Boolean).join('+')).toBe(meaning)
})
