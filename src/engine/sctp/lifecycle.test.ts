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

test('each step of the handshake has eight retries, and the shutdown Association.Max.Retrans', () => {
  const options = { ...EACH_PACKET, associationMaxRetransmits: 2 }
  expect(new Script({ options }).wait(1e6).sent('INIT')).toHaveLength(9)
  expect(new Script({ options }).deliver('INIT', 'INIT_ACK').wait(1e6).sent('COOKIE_ECHO')).toHaveLength(9)
  expect(opened({ chunks: 1, options }).acknowledge(1).wait(1e6).sent('SHUTDOWN')).toHaveLength(3)
})

test.each([
  [{}, [68, 104, 68, 36]],
  [{ options: { nrSack: true } }, [76, 112, 68, 36]],
  [{ profile: 'ns-2' }, [56, 56, 36, 36]],
])('with two paths and %o, the handshake’s packets have %o bytes', (setup, sizes) => {
  const script = new Script({ paths: 2, ...setup })
  const names = ['INIT', 'INIT_ACK', 'COOKIE_ECHO', 'COOKIE_ACK']
  expect(names.map((name) => [script.wire[0].bytes, script.deliver(name)][0])).toEqual(sizes)
})

test('a surplus answer changes nothing, and a lost SHUTDOWN COMPLETE is sent again', () => {
  const script = new Script({ chunks: 1, options: EACH_PACKET })
    .wait(1000)
    .deliver('INIT', 'INIT', 'INIT_ACK', 'INIT_ACK')
  expect(script.sent('COOKIE_ECHO')).toHaveLength(1)
  script.wait(1000).deliver('COOKIE_ECHO', 'COOKIE_ECHO', 'COOKIE_ACK', 'COOKIE_ACK')
  script.acknowledge(1).deliver('SHUTDOWN', 'SHUTDOWN_ACK').loseAll()
  expect(script.wait(1000).deliver('SHUTDOWN_ACK').sent('SHUTDOWN_COMPLETE')).toHaveLength(1)
  expect(['Established', 'Closed'].map((kind) => script.decided(kind).length)).toEqual([1, 1])
})

test('an abort is timed, and silences both ends', () => {
  const script = opened({ options: { associationMaxRetransmits: 0 } }).wait(1000)
  expect([script.association.sender.lifecycle.abortedNs, script.decided('Aborted')]).toMatchObject([
    1e9,
    [{ a: 1, b: 0 }],
  ])
  script.deliver('ABORT').sent()
  expect(script.deliver(1, 2, 3).wait(1e5).sent()).toEqual([])
})
