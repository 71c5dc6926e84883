import { onTestFinished, vi } from 'vitest'

export const HOME = 'https://example.org/lab/'

/** Its entries are its own keys, as in a browser. */
export class FakeStorage {
  getItem(key) {
    return this[key] ?? null
  }
  setItem(key, value) {
    this[key] = value
  }
  removeItem(key) {
    delete this[key]
  }
}

/** The history of a tab. A new visit to it is a reload. */
export class FakeHistory {
  index = 0
  entries
  constructor(address) {
    this.entries = [{ address, state: null }]
  }
  get address() {
    return this.entries[this.index].address
  }
  get state() {
    return this.entries[this.index].state
  }
  replaceState(state, _title, address = this.address) {
    this.entries[this.index] = { address: new URL(address, HOME).href, state: structuredClone(state) }
  }
  pushState(state, title, address = this.address) {
    this.entries.length = ++this.index
    this.replaceState(state, title, address)
  }
}

/** Fresh stores, opened at an address and connected, on a fake clock. The test plays the worker's part. */
export async function visit(address = HOME, storage = new FakeStorage(), history = new FakeHistory(address)) {
  vi.resetModules()
  const stores = {
    ...(await import('../opening.ts')),
    ...(await import('../clock.ts')),
    ...(await import('../connect.ts')),
    ...(await import('../document.ts')),
    ...(await import('../followed.ts')),
    ...(await import('../notices.ts')),
    ...(await import('../playback.ts')),
    ...(await import('../run.ts')),
    ...(await import('../storage.ts')),
    ...(await import('../views.ts')),
  }
  const window = new EventTarget()
  const page = {
    ...stores,
    get address() {
      return history.address
    },
    storage,
    history,
    /** Back is -1, and Forward 1. */
    go(steps) {
      history.index += steps
      page.fire('popstate')
    },
    enter(link) {
      history.pushState(null, '', link)
      page.fire('popstate')
    },
    requests: [],
    fire: (name, fields = {}) => window.dispatchEvent(Object.assign(new Event(name), fields)),
    change: (changes, gesture?) => stores.edit((scenario) => ({ ...scenario, ...changes }), gesture),
    wait: (ms) => vi.advanceTimersByTime(ms),
    /** The worker's answer to the latest request. */
    deliver(simulatedSeconds?) {
      const scenario = page.requests.at(-1)
      stores.useRun.setState({
        run: { scenario, simulatedSeconds: simulatedSeconds ?? scenario.durationSeconds },
      })
    },
  }
  vi.useFakeTimers().clearAllTimers()
  vi.stubGlobal('localStorage', storage)
  vi.stubGlobal('history', history)
  vi.stubGlobal('location', {
    get href() {
      return history.address
    },
  })
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window))
  vi.stubGlobal('requestAnimationFrame', (frame) => setTimeout(() => frame(performance.now()), 10))
  vi.stubGlobal('cancelAnimationFrame', clearTimeout)
  vi.spyOn(stores.watchSession, 'request').mockImplementation((scenario) => page.requests.push(scenario))
  onTestFinished(() => void vi.useRealTimers().unstubAllGlobals())
  stores.openAddress(address, { autoplay: false, isEmbedded: false })
  stores.connectStores()
  return page
}
