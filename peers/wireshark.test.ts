import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { csvParse } from 'd3-dsv'
import { expect, test } from 'vitest'
import { cmtLab, scratchFolder } from '../src/cli/testing/cli.ts'
import { over, resultOf } from '../src/engine/testing/runs.ts'
import { PRESETS } from '../src/scenario/presets/index.ts'
import { output } from './program.ts'

const FIELDS = [
  'ip.src',
  'ip.checksum.status',
  'sctp.checksum.status',
  'sctp.assoc_index',
  'sctp.chunk_type',
  '_ws.malformed',
]
const SETTINGS = ['sctp.checksum:CRC-32C', 'sctp.association_index:TRUE', 'ip.check_checksum:TRUE']
const [GOOD, DATA] = ['1', '0']

async function dissect(scenario, fields = FIELDS) {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'scenario.json'), JSON.stringify(scenario))
  expect(cmtLab(['export', 'pcap', 'scenario.json', '--out', 'run.pcap'], { cwd: folder }).status).toBe(0)
  const flags = [
    ...['-n', '-r', 'run.pcap', '-T', 'fields', '-E', 'header=y', '-E', 'separator=,', '-E', 'aggregator=;'],
    ...SETTINGS.flatMap((setting) => ['-o', setting]),
    ...fields.flatMap((field) => ['-e', field]),
  ]
  return csvParse(await output('tshark', flags, folder))
}

const distinct = (packets, field) => [...new Set(packets.map((packet) => packet[field]))]
const chunksOf = (packet) => packet['sctp.chunk_type'].split(';')
const lossy = (flow) =>
  over(
    [
      [0.5, 40, 0.02],
      [2, 10, 0.02],
    ],
    flow,
    { durationSeconds: 20 },
  )

test.each([
  ...PRESETS.map(({ name, scenario }) => [name, scenario]),
  ['NR-SACK on four streams', lossy({ options: { nrSack: true, streams: 4 } })],
  ['unordered delivery', lossy({ options: { unordered: true } })],
  ['messages of one byte', lossy({ messageBytes: 1, transferBytes: 500 })],
  ['fragments beside a backup', lossy({ messageBytes: 4001, backupPaths: [0], stopSeconds: 5 })],
  ['CMT-Rev', lossy({ scheme: 'cmt-rev' })],
  ['a transfer that ends in a short chunk', lossy({ transferBytes: 100_001 })],
])('tshark reads the capture of %s', async (_, scenario) => {
  const packets = await dissect(scenario)
  expect(distinct(packets, '_ws.malformed')).toEqual([''])
  expect(distinct(packets, 'ip.checksum.status')).toEqual([GOOD])
  expect(distinct(packets, 'sctp.checksum.status')).toEqual([GOOD])
  expect(distinct(packets, 'sctp.assoc_index')).toHaveLength(
    scenario.flows.filter(({ kind }) => kind === 'sctp').length,
  )
  const sentFrom = (address) =>
    packets
      .filter((packet) => packet['ip.src'] === address)
      .flatMap(chunksOf)
      .filter((type) => type === DATA).length
  const { paths } = resultOf(scenario)
  expect(paths.map((_, path) => sentFrom(`10.1.${path + 1}.1`))).toEqual(
    paths.map(({ dataPacketsSent }) => dataPacketsSent),
  )
})

test('a finite transfer runs from the handshake to the shutdown', async () => {
  const types = (
    await dissect(
      over(
        [
          [1, 10],
          [1, 10],
        ],
        { transferBytes: 20_000 },
      ),
    )
  ).map((packet) => Number(chunksOf(packet)[0]))
  expect([types.slice(0, 4), types.slice(-3)]).toEqual([
    [1, 2, 10, 11],
    [7, 8, 14],
  ])
})

test('fragments have their flags, lengths, stream and sequence number', async () => {
  const flow = { messageBytes: 3001, transferBytes: 2 * 3001 + 5, options: { streams: 2 } }
  const fields = [
    'sctp.data_b_bit',
    'sctp.data_e_bit',
    'sctp.data_sid',
    'sctp.data_ssn',
    'sctp.chunk_length',
    'ip.len',
  ]
  const packets = await dissect(over([[1, 10]], flow), fields)
  const numberOf = (text) => ({ True: 1, False: 0 })[text] ?? Number(text)
  const data = packets.filter((packet) => packet['sctp.data_sid'])
  expect(data.map((packet) => fields.map((field) => numberOf(packet[field])))).toEqual([
    ...[0, 1].flatMap((stream) => [
      [1, 0, stream, 0, 1468, 1500],
      [0, 0, stream, 0, 1468, 1500],
      [0, 1, stream, 0, 16 + 97, 48 + 100],
    ]),
    [1, 1, 0, 1, 16 + 5, 48 + 8],
  ])
})
