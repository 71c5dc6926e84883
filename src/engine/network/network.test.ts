import { mean } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { Fate } from '../../run/codes.ts'
import { Network } from './network.ts'
import { Packet, PacketPool } from './packet.ts'
import { World } from './world.ts'

/** One link on which a packet of 1500 bytes takes 12 ms to send and 10 ms to cross. */
function link(figures = {}) {
  const world = new World(1)
  const links = [
    { id: 'l', from: 'A', to: 'B', bandwidthMbps: 1, delayMs: 10, queuePackets: 2, jitterMs: 0, ...figures },
  ]
  const network = new Network(world, links)
  const [hops, queued, averages] = [[], [], []]
  world.rows = {
    addHop: (_, { sequence, arriveNs }, fate) => hops.push({ sequence, ms: arriveNs / 1e6, fate }),
  }
  world.gauges = {
    queues: [{ set: (packets) => queued.push(packets) }, { set() {} }],
    averageQueues: [{ set: (packets) => averages.push(packets) }],
  }
  const ways = network.channelsAlong({ from: 'A', to: 'B' }, ['l'])
  const pool = new PacketPool(Packet, world)
  let sent = 0
  const rig = {
    network,
    hops,
    queued,
    averages,
    send(count = 1, { way = 'there', flowIndex = 0, type = 0, carriesData = true } = {}) {
      for (; count > 0; count--) {
        const route = { flowIndex, pathIndex: 0, channels: ways[way], sink: { receive() {} }, pool }
        ways[way][0].offer(
          Object.assign(pool.take(route, type, 1500, world.queue.nowNs), { sequence: ++sent, carriesData }),
        )
      }
      return rig
    },
    until: (ms) => (world.queue.runUntil(ms * 1e6), rig),
    set: (set) => (network.change({ link: 'l', set }), rig),
    drop: (wanted, reverse = false) => (network.drop('l', reverse, { skip: 0, ...wanted }), rig),
    arrivals: () =>
      rig
        .until(1e6)
        .hops.filter(({ fate }) => fate === Fate.Arrived)
        .map(({ ms }) => ms),
    suffered: (fate) =>
      rig
        .until(1e6)
        .hops.filter((hop) => hop.fate === fate)
        .map(({ sequence }) => sequence),
  }
  return rig
}

describe('a link', () => {
  test('sends one packet at a time, queues two and drops the next', () => {
    const rig = link().send(4)
    expect(rig.arrivals()).toEqual([22, 34, 46])
    expect(rig.suffered(Fate.QueueFull)).toEqual([4])
    expect(rig.queued).toEqual([1, 2, 1, 0])
  })

  test('has room again as soon as a packet starts to leave, and does not save up idle time', () => {
    expect(link().send(3).until(12).send().until(100).send().arrivals()).toEqual([22, 34, 46, 58, 122])
  })

  test('counts what became of each packet, and the time it was busy', () => {
    const { network } = link({ loss: { model: 'list', packets: [1] } })
      .send(4)
      .until(35)
    const counts = { packetsOffered: 4, packetsDelivered: 1, queueDrops: 1, packetsLost: 1, packetsOnLink: 1 }
    expect(network.summarise()[0].forward).toEqual({ ...counts, peakQueuePackets: 2, utilisation: 1 })
    expect(link().send().until(48).network.summarise()[0]).toMatchObject({
      forward: { utilisation: 0.25 },
      reverse: { utilisation: 0 },
    })
  })

  test('jitter delays a packet by up to its figure, and never reorders', () => {
    const rig = link({ jitterMs: 30, queuePackets: 500 }).send(500)
    const lateMs = rig.arrivals().map((ms, index) => ms - 22 - 12 * index)
    expect([Math.min(...lateMs), Math.max(...lateMs)]).toEqual([
      expect.closeTo(1, -0.3),
      expect.closeTo(29.5, 0),
    ])
    expect(rig.arrivals()).toEqual(rig.arrivals().toSorted((a, b) => a - b))
  })
})

describe('a change to a link', () => {
  test('leaves a packet on the wire alone, and times the rest anew', () => {
    expect(link().send(3).until(18).set({ bandwidthMbps: 2 }).arrivals()).toEqual([22, 31, 37])
    expect(link().send(3).until(18).set({ delayMs: 50 }).arrivals()).toEqual([22, 74, 86])
  })

  test('to a shorter delay lets no packet overtake', () => {
    expect(link({ delayMs: 100 }).send(2).until(18).set({ delayMs: 1 }).arrivals()).toEqual([112, 112])
  })

  test('loses what arrives while it is down, in both directions', () => {
    const rig = link()
      .send(2)
      .send(1, { way: 'back' })
      .until(20)
      .set({ up: false })
      .until(30)
      .set({ up: true })
    expect(rig.suffered(Fate.LinkDown)).toEqual([1, 3])
  })

  test('of loss holds forwards only, and outlasts other changes', () => {
    const rig = link()
      .set({ loss: { model: 'uniform', rate: 1 } })
      .set({ delayMs: 5 })
    expect(rig.send().send(1, { way: 'back' }).suffered(Fate.Lost)).toEqual([1])
  })
})

describe('a link that differs on the way back', () => {
  const both = (rig) => rig.send().send(1, { way: 'back' }).arrivals()

  test('takes each direction’s own figures, and the forward ones for the rest', () => {
    expect(both(link({ reverseBandwidthMbps: 0.5, reverseDelayMs: 30 }))).toEqual([22, 54])
    expect(both(link({ reverseDelayMs: 30 }))).toEqual([22, 42])
  })

  test('keeps them when an event changes the forward ones', () => {
    expect(both(link({ reverseBandwidthMbps: 0.5 }).set({ bandwidthMbps: 2, delayMs: 1 }))).toEqual([7, 25])
    expect(both(link().set({ reverseBandwidthMbps: 0.25, reverseDelayMs: 0 }))).toEqual([22, 48])
  })
})

describe('a rate that varies', () => {
  const trace = { stepMs: 8, mbps: [1, 0, 0, 2] }

  test('a packet waits out a rate of 0, and the trace repeats', () => {
    // 8,000 bits by 8 ms and 4,000 from 24 to 26; 12,000 by 32; 8,000 by 40 and 4,000 from 56 to 58.
    expect(link({ trace }).send(3).arrivals()).toEqual([36, 42, 68])
  })

  test('one that enters during a standstill leaves whole afterwards', () => {
    expect(link({ trace }).until(10).send().arrivals()).toEqual([40])
    expect(
      link()
        .set({ bandwidthMbps: 0 })
        .send(2)
        .until(50)
        .set({ delayMs: 5 })
        .until(100)
        .set({ bandwidthMbps: 1 })
        .arrivals(),
    ).toEqual([117, 129])
  })

  test('a trace holds for its own direction, until an event sets a bandwidth', () => {
    expect(link({ trace }).send(1, { way: 'back' }).arrivals()).toEqual([22])
    expect(
      link({ reverseTrace: trace }).send(1, { way: 'back' }).until(4).set({ bandwidthMbps: 9 }).arrivals(),
    ).toEqual([36])
    expect(link({ trace }).send().until(4).set({ bandwidthMbps: 1 }).arrivals()).toEqual([22])
  })
})

describe('RED', () => {
  const red = (queue) => link({ queuePackets: 1000, queue: { model: 'red', maxDropRate: 0.1, ...queue } })

  test('averages the queue at each arrival, and lets that decay while the link is idle', () => {
    const rig = red({ minPackets: 50, maxPackets: 60, weight: 0.5 }).send(4)
    // The arrivals find 0, 0, 1 and 2 waiting. The link then idles for two packets' time.
    expect(rig.until(72).send().averages).toEqual([0, 0, 0.5, 1.25, 1.25 / 8])
  })

  /** Holds the queue at 20 packets, and gives the distances between early drops. */
  function spacings(minPackets, maxPackets) {
    const rig = red({ minPackets, maxPackets, weight: 1 })
    const [channel] = rig.network.channels
    for (let ms = 0; ms < 120_000; ms += 12) {
      rig.until(ms)
      do rig.send()
      while (channel.waitingPackets <= 20)
    }
    const dropped = rig.suffered(Fate.DroppedEarly).filter((sequence) => sequence > 1000)
    return dropped.slice(1).map((sequence, index) => sequence - dropped[index])
  }

  test('drops nothing below the lower threshold, and spaces drops evenly up to one over their rate', () => {
    expect(spacings(21, 30)).toEqual([])
    const gaps = spacings(10, 30)
    expect([Math.min(...gaps), Math.max(...gaps), mean(gaps)]).toEqual([1, 19, expect.closeTo(10, -0.1)])
  })

  test('rises gently beyond the upper one, to every packet at twice that', () => {
    // A quarter of the way from 10% to 100% is 32.5%.
    expect(Math.max(...spacings(5, 16))).toBe(3)
    const { network } = red({ minPackets: 1, maxPackets: 2, weight: 1 }).send(100)
    const { peakQueuePackets, earlyDrops, queueDrops } = network.summarise()[0].forward
    expect(peakQueuePackets).toBeLessThanOrEqual(4)
    expect([earlyDrops, queueDrops]).toEqual([99 - peakQueuePackets, earlyDrops])
  })
})

describe('loss', () => {
  const lost = (loss) => link({ loss, queuePackets: 1e5 }).send(20_000).suffered(Fate.Lost)

  test('a list counts the packets that carry data', () => {
    const rig = link({ loss: { model: 'list', packets: [3, 1] }, queuePackets: 9 })
    expect(rig.send(1, { carriesData: false }).send(4).suffered(Fate.Lost)).toEqual([2, 4])
  })

  test('uniform loss strikes at its rate, in its own direction', () => {
    const loss = { model: 'uniform', rate: 0.1 }
    expect(lost(loss).length / 20_000).toBeCloseTo(0.1, 2)
    expect(
      link({ reverseLoss: { ...loss, rate: 1 } })
        .send()
        .send(1, { way: 'back' })
        .suffered(Fate.Lost),
    ).toEqual([2])
  })

  test('burst loss is bad for a sixth of the time, in bursts of four', () => {
    const packets = lost({ model: 'burst', goodToBad: 0.05, badToGood: 0.25, rateGood: 0, rateBad: 1 })
    const bursts = packets.filter((packet, index) => packets[index - 1] !== packet - 1).length
    expect([packets.length / 20_000, packets.length / bursts]).toEqual([
      expect.closeTo(1 / 6, 1.5),
      expect.closeTo(4, 0),
    ])
    expect(
      link({ loss: { model: 'burst', goodToBad: 0, badToGood: 0, rateGood: 0, rateBad: 1 } })
        .send()
        .suffered(Fate.Lost),
    ).toEqual([])
  })
})

describe('a drop event', () => {
  const mixed = () => link({ queuePackets: 9 }).send(2).send(2, { flowIndex: 1 }).send(2, { type: 1 })

  test.each([
    [{}, 1],
    [{ skip: 1 }, 2],
    [{ flowIndex: 1 }, 3],
    [{ sequence: 4 }, 4],
    [{ type: 1, skip: 1 }, 6],
  ])('for %o takes packet %i alone', (wanted, sequence) => {
    expect(mixed().drop(wanted).send(2).suffered(Fate.DroppedByUser)).toEqual([sequence])
  })

  test('waits for the next match to enter, and two take two', () => {
    expect(link().drop({}).drop({}).send(3).until(100).send(3).suffered(Fate.DroppedByUser)).toEqual([1, 2])
    expect(link().send().send(1, { way: 'back' }).drop({}, true).suffered(Fate.DroppedByUser)).toEqual([2])
  })
})
