import { expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { refusal, sampleWith } from '../testing/samples.ts'

const fileWithTitle = (bytes) => Buffer.from(sampleWith('Café – “slow” and fast', bytes), 'latin1')

// The bytes are those of Python's codecs.
test.each([
  ['表示', 'shift_jis', '\x95\x5c\x8e\xa6'],
  ['ソフト', 'shift_jis', '\x83\x5c\x83t\x83g'],
  ['性能', 'shift_jis', '\x90\xab\x94\x5c'],
  ['表', 'shift_jis', '\x95\x5c'],
  ['日本語のテスト', 'shift_jis', '\x93\xfa\x96{\x8c\xea\x82\xcc\x83e\x83X\x83g'],
  ['経路 1', 'shift_jis', '\x8co\x98H 1'],
  ['遅い', 'shift_jis', '\x92x\x82\xa2'],
  ['経路', 'euc_jp', '\xb7\xd0\xcf\xa9'],
  ['経路', 'iso2022_jp', '\x1b$B7PO)\x1b(B'],
  ['网络', 'gbk', '\xcd\xf8\xc2\xe7'],
  ['功能', 'big5', '\xa5\x5c\xaf\xe0'],
  ['快速', 'big5', '\xa7\xd6\xb3t'],
  ['경로', 'euc_kr', '\xb0\xe6\xb7\xce'],
  ['Сеть', 'cp1251', '\xd1\xe5\xf2\xfc'],
  ['Тест', 'koi8_r', '\xf4\xc5\xd3\xd4'],
  ['Δίκτυο', 'cp1253', '\xc4\xdf\xea\xf4\xf5\xef'],
  ['Wolne łącze', 'cp1250', 'Wolne \xb3\xb9cze'],
])('%s in %s is told its encoding', (_, encoding, bytes) => {
  const message = refusal(fileWithTitle(bytes))
  expect(message).toMatch(/^Line 3: .*legacy encoding.*save the file as UTF-8$/)
  if (encoding === 'shift_jis') expect(message).toContain('Shift-JIS')
})

test.each([
  ['La préférée d’été', 'La pr\xe9f\xe9r\xe9e d\x92\xe9t\xe9'],
  ['“I’m slow”', '\x93I\x92m slow\x94'],
  ['it’s 5 µs ± 2°', 'it\x92s 5 \xb5s \xb1 2\xb0'],
  ['Größe – „Übung“', 'Gr\xf6\xdfe \x96 \x84\xdcbung\x93'],
  ['¿Qué? ¡Sí! ação', '\xbfQu\xe9? \xa1S\xed! a\xe7\xe3o'],
  ['jäääär, määrä', 'j\xe4\xe4\xe4\xe4r, m\xe4\xe4r\xe4'],
  ['Þýðing', '\xde\xfd\xf0ing'],
  ['« Œuvre »… 5 €', '\xab \x8cuvre \xbb\x85 5 \x80'],
  ['5 m³, ½ × ¼', '5 m\xb3, \xbd \xd7 \xbc'],
])('%s in Windows-1252 is read', (title, bytes) =>
  expect(parseScenario(fileWithTitle(bytes)).title).toBe(title),
)
