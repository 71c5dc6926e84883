import { expect, test } from 'vitest'
import { EACH_PACKET, opened, Script } from '../testing/script.ts'

test('data waits for the four-way handshake', () => {
  const script = new Script({ chunks: 1 })
  expect(script.sent()).toEqual(['INIT on 0'])
  expect(script.deliver('INIT').sent()).toEqual(['INIT_ACK on 0'])
  expect(script.deliver('INIT_ACK').sent()).toEqual(['COOKIE_ECHO on 0'])
  expect(script.deliver('COOKIE_ECHO').sent()).toEqual(['COOKIE_ACK on 0'])
  expect(script.deliver('COOKIE_ACK').sent()).toEqual(['DATA 1 on 0'])
})

test('under ns-2 it also waits until every path has answered a heartbeat', () => {
  const script = new Script({ chunks: 1, paths: 2, profile: 'ns-2' }).deliver(
    'INIT',
    'INIT_ACK',
    'COOKIE_ECHO',
    'COOKIE_ACK',
  )
  expect(script.deliver('HEARTBEAT', 'HEARTBEAT', 'HEARTBEAT_ACK').sent('DATA')).toEqual([])
  expect(script.deliver('HEARTBEAT_ACK').sent()).toEqual(['DATA 1 on 0'])
})

test('a lost INIT is repeated on the next path after a doubling timeout, eight times', () => {
  const script = new Script({ paths: 2 }).loseAll()
  expect(script.wait(999).sent()).toEqual([])
  expect(script.wait(1).sent()).toEqual(['INIT on 1'])
  expect(script.wait(1999).sent()).toEqual([])
  expect(script.wait(1).sent()).toEqual(['INIT on 0'])
  expect(script.wait(1e6).sent()).toHaveLength(6)
  expect(script.decided('Aborted')).toMatchObject([{ b: 1 }])
})

test('the shutdown begins once everything is acked, and survives a lost packet', () => {
  const script = opened({ chunks: 2, options: EACH_PACKET })
  expect(script.acknowledge(1).sent('SHUTDOWN')).toEqual([])
  expect(script.acknowledge(2).sent('SHUTDOWN')).toEqual(['SHUTDOWN on 0'])
  expect(script.loseAll().wait(1000).sent()).toEqual(['SHUTDOWN on 0'])
  expect(script.deliver('SHUTDOWN', 'SHUTDOWN_ACK', 'SHUTDOWN_COMPLETE').sent()).toEqual([
    'SHUTDOWN_ACK on 0',
    'SHUTDOWN_COMPLETE on 0',
  ])
  expect(script.wait(1e6).sent()).toEqual([])
  expect(script.decided('Closed')).toHaveLength(1)
})

test('more errors in a row than Association.Max.Retrans abort it', () => {
  const script = opened({ chunks: 1, options: { associationMaxRetransmits: 2 } }).loseAll()
  expect(script.wait(1e6).sent()).toEqual(['DATA 1 on 0', 'DATA 1 on 0', 'ABORT on 0'])
})
