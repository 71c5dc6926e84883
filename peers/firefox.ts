import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'
import WebSocket from 'ws'
import { scratchFolder } from '../src/cli/testing/cli.ts'

/** Starts Firefox until the test ends. With the test's own server for a proxy, it cannot call home. */
export async function startFirefox(port: number, args: string[]) {
  const profile = scratchFolder()
  const proxy = {
    type: 1,
    http: '127.0.0.1',
    http_port: port,
    ssl: '127.0.0.1',
    ssl_port: port,
    failover_direct: false,
    allow_bypass: false,
  }
  const preferences = Object.entries(proxy).map(
    ([name, value]) => `user_pref("network.proxy.${name}", ${JSON.stringify(value)});`,
  )
  writeFileSync(join(profile, 'user.js'), preferences.join('\n'))
  const firefox = spawn('firefox-esr', ['--headless', '--no-remote', '--profile', profile, ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, HOME: profile },
  })
  const messages = createInterface(firefox.stderr)
  await once(firefox, 'spawn')
  onTestFinished(async () => {
    if (firefox.kill()) await once(firefox, 'exit')
  })
  return messages
}

/** A WebDriver BiDi session, as Playwright drives only its own build of Firefox. */
export async function driveFirefox(port: number) {
  let address
  for await (const line of await startFirefox(port, ['--remote-debugging-port', '0'])) {
    address = /ws:\S+/.exec(line)?.[0]
    if (address) break
  }
  const socket = new WebSocket(`${address}/session`)
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')
  const events = new EventEmitter()
  socket.on('message', (data) => {
    const message = JSON.parse(data)
    events.emit(message.method ?? String(message.id), message.params ?? message)
  })
  let lastId = 0
  async function send(method: string, params = {}) {
    socket.send(JSON.stringify({ id: ++lastId, method, params }))
    const [{ result, error, message }] = await once(events, String(lastId))
    if (error) throw new Error(`${method}: ${message}`)
    return result
  }
  await send('session.new', { capabilities: {} })
  return { send, events }
}
