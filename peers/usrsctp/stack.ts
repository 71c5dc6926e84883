import { execFileSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Scenario } from '../../src/scenario/types.ts'
import { output } from '../program.ts'
import { harnessInput } from './input.ts'

const HARNESS = resolve('node_modules/.cache/usrsctp-harness')
/** The calls that harness/wrappers.hpp answers. */
const WRAPPED = [
  'getifaddrs',
  'gettimeofday',
  'read_random',
  'sctp_common_input_processing',
  'sctp_startup_iterator',
  'sctp_userspace_get_mtu_from_ifn',
  'sctp_userspace_ip_output',
  'socket',
]

export async function buildHarness(): Promise<void> {
  mkdirSync(dirname(HARNESS), { recursive: true })
  await output('g++', [
    ...['-O1', '-std=c++17', '-Wall', 'peers/usrsctp/harness/main.cpp', '-o', HARNESS],
    // Only a static library's calls to itself can be wrapped.
    ...['-l:libusrsctp.a', '-pthread'],
    ...WRAPPED.map((name) => `-Wl,--wrap=${name}`),
  ])
}

/** What the harness prints: with `trace`, a line for each packet and window; and last, a summary in JSON. */
export function runUsrsctp(scenario: Scenario, trace = false): string {
  return execFileSync(HARNESS, { input: harnessInput(scenario, trace), encoding: 'utf8', maxBuffer: 2 ** 28 })
}
