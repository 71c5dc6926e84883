import { expect } from './fixtures.ts'

/** A mouse or a finger that counts its gestures. A click, a double-click, a drag and a typed word are one each. */
export class Hand {
  gestures = 0
  private touchScreen

  constructor(
    private readonly page,
    readonly isFinger = false,
  ) {}

  /** A point itself, or the middle of a control. Whatever covers it gets the gesture, as it would for a user. */
  async placeOf(target) {
    if ('x' in target) return target
    await expect(target).toBeVisible()
    const { x, y, width, height } = await target.boundingBox()
    return { x: x + width / 2, y: y + height / 2 }
  }

  /** Just outside a node's body, on the side that faces a place. */
  async edgeOf(node, towards) {
    const [from, to] = [await this.placeOf(node), await this.placeOf(towards)]
    const share = ((await node.boundingBox()).width / 2 - 9) / Math.hypot(to.x - from.x, to.y - from.y)
    return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }
  }

  async touch(type, ...touchPoints) {
    this.touchScreen ??= await this.page.context().newCDPSession(this.page)
    await this.touchScreen.send('Input.dispatchTouchEvent', { type, touchPoints })
  }

  async click(target, clickCount = 1) {
    this.gestures++
    const { x, y } = await this.placeOf(target)
    if (!this.isFinger) return this.page.mouse.click(x, y, { clickCount })
    // Sent together, so that a busy machine does not pull two taps apart.
    await Promise.all(Array.from({ length: clickCount }, () => this.page.touchscreen.tap(x, y)))
  }

  async drag(source, target) {
    this.gestures++
    const [from, to] = [await this.placeOf(source), await this.placeOf(target)]
    if (!this.isFinger) {
      await this.page.mouse.move(from.x, from.y)
      await this.page.mouse.down()
      await this.page.mouse.move(to.x, to.y, { steps: 4 })
      return this.page.mouse.up()
    }
    const along = (share) => ({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) })
    await this.touch('touchStart', from)
    for (const share of [0.4, 0.8, 1]) await this.touch('touchMove', along(share))
    await this.touch('touchEnd')
  }

  async pull(node, target) {
    await this.drag(await this.edgeOf(node, target), target)
  }

  /** A right click, or a long press. */
  async openMenu(target) {
    this.gestures++
    const place = await this.placeOf(target)
    if (this.isFinger) await this.touch('touchStart', place)
    else await this.page.mouse.click(place.x, place.y, { button: 'right' })
    await expect(this.page.getByRole('menu')).toBeVisible()
    if (this.isFinger) await this.touch('touchEnd')
  }

  async type(word) {
    this.gestures++
    await this.page.keyboard.type(word)
    await this.page.keyboard.press('Enter')
  }
}
