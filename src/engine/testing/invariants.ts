import { SERVICES } from '../../experiments/simulate.ts'
import { Chunk, DecisionKind, Discard, EventKind, PathState } from '../../run/codes.ts'
import { isDrop } from '../../run/queries/on-links.ts'
import { isTcp, isTransfer } from '../../scenario/flow-kinds.ts'
import { Simulation } from '../simulation/simulation.ts'
import { TcpWatch } from './tcp-invariants.ts'

const SECOND = 1e9
const PACKET_BYTES = 1468

/** Watches one transfer from outside, and throws at the first moment at which it breaks a rule. */
class Watch {
  probeTsn = 0
  /** When something last happened that could explain a pause: progress, or a loss. */
  excusedNs = 0
  receivedTsn = 0
  firstDataNs = null
  highestMessage = -1
  slowestTripNs = 0
  longestRtoNs = 0
  isIdle = false
  waiting = { tsn: 0, sinceNs: 0 }

  constructor(association, flow) {
    Object.assign(this, { sender: association.sender, receiver: association.receiver, flow })
    this.state = association.sender.state
    this.followsRfc = flow.profile === 'rfc9260'
    this.paths = this.state.paths.map(() => ({ heardNs: null, acksSinceTimeout: null }))
  }

  fail(rule) {
    throw new Error(`${rule} (flow ${this.flow.id}, at ${this.state.nowNs / SECOND} s)`)
  }

  onSend(packet) {
    const { chunk, attempt, route, tsn } = packet
    if (chunk === Chunk.DATA) this.checkData(packet)
    const { outstanding, multipath, nowNs } = this.state
    const isNew = chunk === Chunk.DATA && attempt === 0
    if (isNew && outstanding.markedWindowBytes > 0 && (this.followsRfc || !multipath))
      this.fail(`New TSN ${tsn} went before a marked chunk`)
    if (isNew || chunk === Chunk.HEARTBEAT || (chunk === Chunk.DATA && !this.followsRfc))
      this.paths[route.pathIndex].heardNs = nowNs
    if (chunk === Chunk.DATA && tsn === this.waiting.tsn) this.waiting.tsn = 0
  }

  checkData({ tsn, bytes, payloadBytes, route }) {
    const { messageBytes = 1452, messageIntervalMs, stopSeconds = Infinity, backupPaths = [] } = this.flow
    const { paths, nowNs } = this.state
    if (bytes !== 48 + 4 * Math.ceil(payloadBytes / 4)) this.fail(`TSN ${tsn} has a packet of ${bytes} bytes`)
    const works = (path) => !path.excluded && path.reachability === PathState.Active
    if (
      backupPaths.includes(route.pathIndex) &&
      paths.some((path) => works(path) && !backupPaths.includes(path.index))
    )
      this.fail(`TSN ${tsn} took a backup path while another worked`)
    const message = Math.floor((tsn - 1) / Math.ceil(messageBytes / 1452))
    this.firstDataNs ??= nowNs
    const beganNs = messageIntervalMs ? this.firstDataNs + message * messageIntervalMs * 1e6 : nowNs
    if (beganNs > nowNs) this.fail(`TSN ${tsn} left before it was written`)
    if (message > this.highestMessage && beganNs > Math.round(stopSeconds * SECOND))
      this.fail(`Message ${message} began after the stop`)
    this.highestMessage = Math.max(this.highestMessage, message)
  }

  noteTrip({ sentNs }) {
    this.slowestTripNs = Math.max(this.slowestTripNs, this.state.nowNs - sentNs)
  }

  onDiscard(tsn, reason) {
    if (reason === Discard.Evicted || (reason === Discard.NoRoom && tsn !== this.probeTsn))
      this.fail(`The receiver had to discard TSN ${tsn}`)
  }

  onDecision(kind, path, tsn) {
    if (kind === DecisionKind.WindowProbe) this.probeTsn = tsn
    // Something else may hold a window down: a cut, a budget, or the receiver's rate.
    const growsFreely = this.state.options.windowManagement === 'none' && this.receiver.control === null
    if (kind === DecisionKind.Timeout && this.followsRfc && growsFreely) this.paths[path].acksSinceTimeout = 0
    // Without CMT, a later loss on any path starts a fast recovery for all.
    if (kind === DecisionKind.WindowCut)
      for (const own of this.state.multipath ? [this.paths[path]] : this.paths) own.acksSinceTimeout = null
  }

  /** A SACK that is out of date leaves the last one's effect standing, which must not count twice. */
  beforeSack() {
    for (const { sack } of this.state.paths) sack.flightBeforeBytes = 0
    return this
  }

  afterSack() {
    if (!this.state.open) return
    for (const { index, sack, cwndBytes } of this.state.paths) {
      const own = this.paths[index]
      if (cwndBytes > PACKET_BYTES) own.acksSinceTimeout = null
      const ackedFullWindow =
        sack.freshCumulativeBytes + sack.freshGapBytes > 0 && sack.flightBeforeBytes >= cwndBytes
      if (own.acksSinceTimeout !== null && ackedFullWindow && ++own.acksSinceTimeout > 1)
        this.fail(`The window of path ${index} does not grow after its timeout`)
    }
  }

  /** Between any two events. */
  check() {
    const { open, nowNs, paths, outstanding } = this.state
    const { tsns, reader } = this.receiver
    // Between timed messages there is nothing to do, and the clocks start only when the next is written.
    const wasIdle = this.isIdle
    this.isIdle = this.flow.messageIntervalMs !== undefined && tsns.cumulativeTsn === outstanding.lastTsn
    if (!open || wasIdle || tsns.cumulativeTsn > this.receivedTsn || reader.unreadBytes > 0) {
      this.receivedTsn = tsns.cumulativeTsn
      this.excusedNs = this.waiting.sinceNs = nowNs
      this.longestRtoNs = 0
    }
    if (!open) return
    for (const { rto } of paths) this.longestRtoNs = Math.max(this.longestRtoNs, rto.rtoNs)
    this.checkTimers()
    this.checkHeartbeats()
    this.checkProgress()
  }

  checkTimers() {
    const { state, timers } = this.sender
    const isUntimed = state.paths.some((path) => path.flightBytes > 0 && !timers[path.index].t3.running)
    if (isUntimed || (state.outstanding.hasUnacked && !timers.some(({ t3 }) => t3.running)))
      this.fail('Unacknowledged data has no timer')
  }

  /** An RTO for the last one's answer, then the interval and up to one and a half RTOs. */
  checkHeartbeats() {
    const { nowNs, options } = this.state
    if (options.heartbeatIntervalSeconds === 0) return
    const longestNs = (options.heartbeatIntervalSeconds + 2.5 * options.rtoMaxSeconds) * SECOND
    this.paths.forEach((own, index) => {
      if (nowNs - (own.heardNs ??= nowNs) > longestNs) this.fail(`Idle path ${index} gets no heartbeat`)
    })
  }

  /** Time for a window to drain or time out, for the news of that, and for the chunk to cross. */
  checkProgress() {
    const { nowNs, outstanding, paths } = this.state
    const patienceNs = 2 * this.longestRtoNs + 2 * this.slowestTripNs
    const tsn = Math.min(
      outstanding.lowestUnsentTsn,
      ...paths.map((path) => path.marked.first?.tsn ?? Infinity),
    )
    // Until all below it are acked, it may rightly wait for the window.
    if (tsn !== this.waiting.tsn || tsn > outstanding.cumulativeTsn + 1)
      this.waiting = { tsn, sinceNs: nowNs }
    if (nowNs - this.waiting.sinceNs > patienceNs) this.fail(`TSN ${tsn}, the lowest, does not leave`)
    if (nowNs - this.excusedNs > 2 * patienceNs)
      this.fail('The transfer stalls, though nothing is being lost')
  }
}

/** Runs a scenario event by event under watch, and gives its summary. */
export function runUnderWatch(scenario) {
  const simulation = new Simulation(scenario, SERVICES)
  const watches = scenario.flows.map((flow, index) =>
    isTransfer(flow) ? new Watch(simulation.flows[index], flow) : null,
  )
  const tcpWatches = scenario.flows.map((flow, index) =>
    isTcp(flow) ? new TcpWatch(simulation.flows[index], flow, simulation.world.queue) : null,
  )
  const all = [...watches, ...tcpWatches].filter((watch) => watch !== null)
  let acked = []
  simulation.world.rows = {
    wantsReceives: true,
    addHop(_channel, packet, fate) {
      const watch = watches[packet.route.flowIndex]
      if (!watch) return
      watch.noteTrip(packet)
      if (isDrop(fate)) watch.excusedNs = simulation.nowNs
    },
    addPacketEvent(kind, packet) {
      const watch = watches[packet.route.flowIndex]
      const tcpWatch = tcpWatches[packet.route.flowIndex]
      if (kind === EventKind.Send) (watch ?? tcpWatch)?.onSend(packet)
      else if (tcpWatch) tcpWatch.onReceive(packet)
      else if (packet.chunk === Chunk.SACK) acked.push(watch.beforeSack())
    },
    addChunkEvent(kind, flow, _path, tsn, reason) {
      if (kind === EventKind.Discarded) watches[flow].onDiscard(tsn, reason)
    },
    addDecision: (kind, flow, path, tsn) => watches[flow]?.onDecision(kind, path, tsn),
  }
  while (!simulation.advance(simulation.endNs, 1)) {
    for (const watch of acked) watch.afterSack()
    acked = []
    // A packet that a link holds up has not ended its trip, but it has taken that long already.
    for (const { oldest } of simulation.network.channels) watches[oldest?.route.flowIndex]?.noteTrip(oldest)
    for (const watch of all) watch.check()
  }
  for (const watch of all) watch.check()
  return simulation.summarise()
}
