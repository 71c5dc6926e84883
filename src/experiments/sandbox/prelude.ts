import { range } from 'd3-array'
import { Remedy } from '../../engine/schemes/scheduler/scripted.ts'
import { NO_PATH } from '../../run/codes.ts'
import { FLOW_FIELDS, PATH_FIELDS, PATH_FLAGS } from '../../run/scheduler-fields.ts'
import { BUDGETS } from './budgets.ts'

/** Where the numbers that the sandbox writes lie, before the arguments. */
export const enum Slot {
  /** A path's index or `NO_PATH`. A call that fails leaves it as it was. */
  Answer = 0,
  /** A bit for each plot that the call gave a value. */
  Plotted = 1,
  FirstPlot = 2,
}
export const FIRST_ARGUMENT = Slot.FirstPlot + BUDGETS.plots

const listOf = (pathCount: number): string =>
  range(pathCount)
    .map((index) => `path${index}`)
    .join()

/**
 * JavaScript that runs inside the sandbox before the user's code. It defines the globals and the arguments, and gives
 * what the host calls. `pick` and `onBlocked` are getters, as the library reads a property in a third of the time
 * that it takes to call a function. The user's code can spoil all of this, so the host checks what comes back.
 */
export const preludeFor = (pathCount: number): string => `(buffer, settings, host) => {
  const { Error } = globalThis
  const numbers = new Float64Array(buffer)
  const { labels, seed, onlyRead } = JSON.parse(settings)
  const define = (name, value) => Object.defineProperty(globalThis, name, { value, writable: true, configurable: true })

  // A field reads its number when it is asked, so a call pays only for the fields that it uses.
  let next = ${FIRST_ARGUMENT}
  function withFields(object, names) {
    for (const name of names) {
      const at = next++
      const get = ${JSON.stringify(PATH_FLAGS)}.includes(name) ? () => numbers[at] === 1
        : name === 'oldestPath' ? () => (numbers[at] >= 0 ? numbers[at] : null)
        : () => numbers[at]
      const set = () => { throw new Error(name + ' can only be read.') }
      Object.defineProperty(object, name, { get, set, enumerable: true })
    }
    return object
  }
  // A misspelt field would be undefined, and the code would run on without a word.
  function refusingUnknown(owner) {
    const prototype = {}
    for (const name of onlyRead) {
      if (name in prototype) continue
      Object.defineProperty(prototype, name, {
        get() { throw new Error(owner + ' has no field ' + name + '.') },
        set(value) { Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true }) },
      })
    }
    return prototype
  }
  const ofPaths = refusingUnknown('A path')
  const flow = withFields({ __proto__: refusingUnknown('The flow') }, ${JSON.stringify(Object.keys(FLOW_FIELDS))})
  const paths = labels.map((label, index) => withFields({ __proto__: ofPaths, index, label }, ${JSON.stringify(Object.keys(PATH_FIELDS))}))

  function show(value) {
    if (typeof value !== 'object' || value === null || value instanceof Error) return String(value)
    try { return JSON.stringify(value) } catch { return String(value) }
  }
  function indexOf(path, rule) {
    const index = path?.index
    if (typeof index === 'number' && paths[index]) return index
    const found = Array.isArray(path) ? 'an array' : path instanceof Promise ? 'a promise' : show(path).slice(0, 60)
    throw new Error(rule + ' one of the paths, such as paths[0], and not ' + found + '.')
  }

  delete globalThis.Date
  let state = seed
  Math.random = () => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32
  }

  let isLogOpen = true
  function log(...values) {
    if (isLogOpen) isLogOpen = host.log(values.map(show).join(' ').slice(0, ${BUDGETS.logLineCharacters}))
  }
  define('console', { log, info: log, warn: log, error: log, debug: log })

  const plots = new Map()
  define('plot', (name, value) => {
    if (typeof name !== 'string' || (typeof value !== 'number' && typeof value !== 'boolean'))
      throw new Error('plot takes a name and a number, as in plot("rtt", paths[0].srttMs).')
    let slot = plots.get(name)
    if (slot === undefined) {
      if (plots.size > ${BUDGETS.plots}) return
      plots.set(name, (slot = plots.size))
      host.addPlot(name.slice(0, ${BUDGETS.plotNameCharacters}))
    }
    if (slot === ${BUDGETS.plots}) return
    numbers[${Slot.FirstPlot} + slot] = value
    numbers[${Slot.Plotted}] |= 1 << slot
  })

  let isBlocked = false
  const remedy = (name, code) => define(name, (path) => {
    if (!isBlocked) throw new Error(name + ' works only inside onBlocked.')
    const index = indexOf(path, name + ' takes')
    if (code === ${Remedy.ResendOldest} && !paths[index].hasRoom)
      throw new Error('resendOldest takes the path for the copy, and ' + labels[index] + ' has no room.')
    host.remedy(code, index)
  })
  remedy('halve', ${Remedy.Halve})
  remedy('resendOldest', ${Remedy.ResendOldest})

  // Each call gets an array of its own, as sort works in place.
  const [${listOf(pathCount)}] = paths
  let thrown
  return {
    get pick() {
      try {
        const path = pick([${listOf(pathCount)}], flow)
        numbers[${Slot.Answer}] = path == null ? ${NO_PATH}
          : path === paths[path.index] ? path.index : indexOf(path, 'pick must return null or')
      } catch (error) { thrown = error }
    },
    get onBlocked() {
      try {
        isBlocked = true
        onBlocked([${listOf(pathCount)}], flow)
        isBlocked = false
        numbers[${Slot.Answer}] = ${NO_PATH}
      } catch (error) { thrown = error }
    },
    get thrown() { return thrown },
    get here() { return new Error() },
    lineOfPick: () => (typeof pick === 'function' ? pick.lineNumber || 1 : 0),
    lineOfOnBlocked: () => (typeof onBlocked === 'function' ? onBlocked.lineNumber || 1 : 0),
    describe: (error) => String(error instanceof Error ? error : 'The code threw ' + show(error) + '.').slice(0, 300) + '\\f' + String(error?.stack).slice(0, 2000),
  }
}`
