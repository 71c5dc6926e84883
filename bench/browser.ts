import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { type Browser, chromium, type Page } from '@playwright/test'
import { launchOptions } from '../scripts/find-chromium.js'
import { createPageServer } from '../src/cli/page-server.ts'
import { encodeLink, type LinkContents } from '../src/scenario/link.ts'

export interface Bench {
  browser: Browser
  /** In a fresh context, once its first packet is drawn. Without contents it is the opening page. */
  open(contents?: LinkContents, query?: string): Promise<Page>
  /** The address of the page. */
  home: string
  /** The paths that the server was asked for. */
  requests: string[]
}

declare global {
  interface Window {
    /** Called whenever a canvas is drawn on. */
    onPaint?: (canvas: HTMLCanvasElement) => void
    /** The end of the frame that first showed a packet, from the start of the navigation. */
    firstPacketMs?: number
  }
}

/** As text, because the compiler adds helpers to functions that the page does not have. */
export const WATCH_PAINTING = `{
  const pen = CanvasRenderingContext2D.prototype
  const { fill, fillRect, putImageData, clearRect } = pen
  for (const [name, draw] of Object.entries({ fill, fillRect, putImageData })) {
    pen[name] = function (...args) {
      if (this.canvas.matches('.network-moving')) {
        requestAnimationFrame(() => setTimeout(() => (window.firstPacketMs = performance.now())))
        Object.assign(pen, { fill, fillRect, putImageData })
      }
      return draw.apply(this, args)
    }
  }
  pen.clearRect = function (...args) {
    window.onPaint?.(this.canvas)
    return clearRect.apply(this, args)
  }
}`

/** Serves the built page to Chromium for as long as the measurements last. */
export async function* inBrowser<Result>(
  measure: (bench: Bench) => AsyncIterable<Result>,
): AsyncIterable<Result> {
  const server = createPageServer('dist/page')
  const requests: string[] = []
  server.on('request', ({ url = '' }) => requests.push(url))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const home = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
  const browser = await chromium.launch(launchOptions())
  const open: Bench['open'] = async (contents, query = '') => {
    for (const context of browser.contexts()) await context.close()
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' })
    await page.addInitScript(WATCH_PAINTING)
    await page.goto(home + query + (contents ? `#${encodeLink(contents)}` : ''))
    await page.waitForFunction(() => window.firstPacketMs)
    return page
  }
  try {
    yield* measure({ browser, open, home, requests })
  } finally {
    await browser.close()
    server.close()
  }
}
