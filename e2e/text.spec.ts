import { textWidth } from '../src/text/fit.ts'
import { FONT_FAMILY } from '../src/ui/kit/styles/palette.ts'
import { expect, test } from './fixtures.ts'

test('the table of widths agrees with the font that the page ships', async ({ lab, page }) => {
  await lab.open()
  const characters = [
    ...Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)),
    ...'·’…–−±×µé',
  ]
  for (const bold of [false, true]) {
    const measured = await page.evaluate(
      async ([font, texts]) => {
        await document.fonts.load(font)
        const context = Object.assign(document.createElement('canvas').getContext('2d'), { font })
        return texts.map((text) => context.measureText(text).width)
      },
      [`${bold ? 600 : 400} 100px ${FONT_FAMILY}`, characters],
    )
    const wrong = characters.filter(
      (text, index) => Math.abs(textWidth(text, { px: 100, bold }) - measured[index]) > 1,
    )
    expect(wrong).toEqual([])
  }
})
