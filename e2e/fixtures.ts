import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { test as base, expect, type Page } from '@playwright/test'
import { createPageServer } from '../src/cli/page-server.ts'
import { parseLink } from '../src/engine/read-scenario.ts'
import { encodeLink } from '../src/scenario/link.ts'
import { PRESETS } from '../src/scenario/presets/index.ts'

export { expect }

/** What a user does with the page, in their words. */
export class Lab {
  readonly problems: string[] = []

  constructor(
    readonly page: Page,
    readonly home: string,
  ) {
    page.on('pageerror', (error) => this.problems.push(String(error)))
    page.on('console', (message) => message.type() === 'error' && this.problems.push(message.text()))
    page.on(
      'request',
      (request) =>
        new URL(request.url()).origin !== new URL(home).origin &&
        this.problems.push(`Request to ${request.url()}`),
    )
  }

  async open(address = '') {
    await this.page.goto(new URL(address, this.home).href)
    await expect(this.page.getByRole('heading', { level: 1 })).toBeVisible()
  }

  openScenario(scenario, more = {}) {
    return this.open(`#${encodeLink({ scenario, playheadSeconds: 1, ...more })}`)
  }

  /** Where a node is once the run's panels have taken their room and the drawing has come to rest. */
  async placeOf(node) {
    await expect(this.panel('Charts').locator('canvas').first()).toBeVisible()
    await node.click({ trial: true })
    await expect(this.page.locator('[data-gestures]')).toBeAttached()
    return node.boundingBox()
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true })
  }

  press(name: string | RegExp) {
    return this.button(name).first().click()
  }

  panel(name: string) {
    return this.page.getByRole('region', { name, exact: true })
  }

  field(label: string) {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator(':not(section)')).first()
  }

  async type(label: string, text: string) {
    await this.field(label).fill(text)
    await this.field(label).press('Enter')
  }

  unfold(title: string) {
    return this.page.locator('summary', { hasText: title }).first().click()
  }

  async menu(item: string) {
    await this.press(/^Scenario:/)
    await this.page.getByRole('menuitem', { name: item }).click()
  }

  /** From the gallery. It opens playing. */
  async openPreset(title: string) {
    await this.menu('Gallery')
    await this.page.locator(`[data-preset=${PRESETS.find((each) => each.title === title).name}]`).click()
  }

  async show(...names: string[]) {
    await this.press('Panels')
    for (const name of names) await this.page.getByRole('menuitemcheckbox', { name, exact: true }).click()
    await this.page.keyboard.press('Escape')
  }

  get goodput() {
    return this.field('Goodput in Mbps')
  }

  get alert() {
    return this.page.getByRole('alert')
  }

  async seconds() {
    return parseFloat((await this.page.getByRole('timer').textContent()) ?? '')
  }

  /** Clicks the timeline at a share of its length. */
  async scrub(share: number) {
    const timeline = this.page.getByRole('slider', { name: 'Timeline' })
    await timeline.click({ position: { x: (await timeline.boundingBox()).width * share, y: 8 } })
  }

  async shareLink() {
    await this.press('Share')
    const link = await this.field('Link').inputValue()
    await this.press('Close')
    return link
  }

  async scenario() {
    return parseLink(await this.shareLink()).scenario
  }

  picture(panel: string) {
    return this.panel(panel)
      .locator('canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL())
  }

  async downloaded(start: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()])
    return readFile(await download.path())
  }

  async drag(from, to) {
    const middle = async (target) => {
      const box = 'x' in target ? { ...target, width: 0, height: 0 } : await target.boundingBox()
      return [box.x + box.width / 2, box.y + box.height / 2]
    }
    await expect(this.page.locator('[data-gestures]')).toBeAttached()
    await this.page.mouse.move(...(await middle(from)))
    await this.page.mouse.down()
    await this.page.mouse.move(...(await middle(to)), { steps: 6 })
    await this.page.mouse.up()
  }
}

/** Serves the build under a sub-path, as a static host might. */
async function serve() {
  const server = createPageServer('dist/page')
  server.prependListener(
    'request',
    (request) =>
      (request.url = request.url.replace(/^(\/course\/lab)?/, (prefix) => (prefix ? '' : '/outside'))),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** Every test fails on a page error, a breach of the content security policy, or a request to another origin. */
export const test = base.extend({
  home: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const server = await serve()
      await use(`http://127.0.0.1:${server.address().port}/course/lab/`)
      server.close()
    },
    { scope: 'worker' },
  ],
  lab: async ({ page, home }, use) => {
    const lab = new Lab(page, home)
    await use(lab)
    expect(lab.problems).toEqual([])
  },
  /** Opens an address in a browser context of its own, as another person would. */
  elsewhere: async ({ browser, home }, use) => {
    const labs = []
    await use(async (address) => {
      labs.push(new Lab(await (await browser.newContext()).newPage(), home))
      await labs.at(-1).open(address)
      return labs.at(-1)
    })
    expect(labs.flatMap(({ problems }) => problems)).toEqual([])
    for (const { page } of labs) await page.context().close()
  },
})
