import { expect, test } from 'vitest'
import { SvgSurface } from './svg-surface.ts'

function svgOf(paint) {
  const surface = new SvgSurface()
  paint(surface)
  return surface.toSvg('Title', 100, 50)
}

test('transforms add up as on a canvas, and restore takes them and the styles back', () => {
  const svg = svgOf((surface) => {
    surface.save()
    surface.translate(10, 20)
    surface.rotate(Math.PI / 2)
    surface.translate(5, 0)
    surface.fillStyle = '#ff0000'
    surface.fillRect(0, 0, 2, 1)
    surface.restore()
    surface.fillRect(1, 1, 3, 4)
  })
  expect(svg).toContain('<path d="M0,0h2v1h-2Z" transform="matrix(0 1 -1 0 10 25)" fill="#ff0000">')
  expect(svg).toContain('<path d="M1,1h3v4h-3Z" fill="#000000">')
})

test('a clip holds until its state is restored, and one that never is ends with the document', () => {
  const svg = svgOf((surface) => {
    surface.rect(0, 0, 9, 9)
    surface.clip()
    surface.save()
    surface.clip()
    surface.fillText('a', 0, 0)
    surface.restore()
    surface.fillText('b', 0, 0)
  })
  expect(svg.match(/<g|<\/g|>[ab]</g)).toEqual(['<g', '<g', '>a<', '</g', '>b<', '</g'])
})

test.each(['rgba(255, 0, 51, 0.5)', 'color(srgb 1 0 0.2 / 0.5)'])(
  '%s becomes a plain colour and an opacity',
  (colour) => {
    const svg = svgOf((surface) =>
      Object.assign(surface, { fillStyle: colour, globalAlpha: 0.5 }).fillRect(0, 0, 1, 1),
    )
    expect(svg).toContain('fill="#ff0033" fill-opacity="0.25"')
  },
)

test('a text keeps its size, weight, anchor and width', () => {
  const style = { font: "600 10px 'Inter Variable', Inter", textAlign: 'center', textBaseline: 'middle' }
  expect(svgOf((surface) => Object.assign(surface, style).fillText('oo', 50, 20))).toContain(
    '<text x="50" y="23" font-size="10" font-weight="600" text-anchor="middle" textLength="12.2"',
  )
})
