/** Stands in for workers. Each call takes a turn of the event loop, and `crashes` says which one kills its worker. */
export function fakeThreads(createApi, crashes = () => false) {
  const calls = []
  const spawn = (onCrash) => {
    const service = createApi()
    let stopped = false
    const call = (name, args) =>
      new Promise((resolve, reject) =>
        setImmediate(() => {
          if (stopped) return
          calls.push(name)
          if (crashes(name, ...args)) return onCrash('out of memory')
          try {
            resolve(service[name](...args))
          } catch (error) {
            reject(error)
          }
        }),
      )
    const api = new Proxy(
      {},
      {
        get:
          (_, name) =>
          (...args) =>
            call(name, args),
      },
    )
    return { api, stop: () => (stopped = true) }
  }
  return { spawn, calls }
}
