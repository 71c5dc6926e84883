import { readdirSync, readFileSync } from 'node:fs'
import { parse } from 'postcss'
import { expect, test } from 'vitest'

/** These style the page's frame and its dialogs, which are not printed. */
const NOT_PRINTED = /^shell\/|^views\/animation\/|^kit\/controls\/overlays/

test('no rule of a handout depends on the size of the window', () => {
  const files = readdirSync('src/ui', { recursive: true }).filter((file) => file.endsWith('.css'))
  const faults = []
  for (const file of files.filter((each) => !NOT_PRINTED.test(each.replaceAll('\\', '/'))))
    parse(readFileSync(`src/ui/${file}`, 'utf8')).walkAtRules('media', ({ params, nodes }) => {
      const sparesHandout = nodes.every(
        ({ type, selector }) => type === 'comment' || selector?.includes(':not(.handout)'),
      )
      if (/width|height/.test(params) && !sparesHandout) faults.push(`${file}: @media ${params}`)
    })
  expect(files.length).toBeGreaterThan(10)
  expect(faults, 'Use @container app, or :root:not(.handout)').toEqual([])
})
