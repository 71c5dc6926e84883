// What the numbers in a run's tables and series stand for.

/** TSNs count from 1, so this lies below every one. */
export const NO_TSN = 0
/** In place of a path's index. */
export const NO_PATH = -1
/** In place of a table's row. */
export const NO_ROW = -1

/** The index of each of `CHUNK_NAMES`. */
export const enum Chunk {
  DATA,
  SACK,
  INIT,
  INIT_ACK,
  COOKIE_ECHO,
  COOKIE_ACK,
  HEARTBEAT,
  HEARTBEAT_ACK,
  SHUTDOWN,
  SHUTDOWN_ACK,
  SHUTDOWN_COMPLETE,
  ABORT,
  CROSS,
  TCP_DATA,
  TCP_ACK,
}

/** What keeps a path from sending more. */
export const enum Limit {
  /** The association is not open: not yet, or no longer. */
  Closed = 0,
  /** Nothing but the burst limit or pacing. */
  Free = 1,
  Cwnd = 2,
  /** These two also stand for a path's share of either, under buffer splitting. */
  ReceiveWindow = 3,
  SendBuffer = 4,
  NothingToSend = 5,
  PathDown = 6,
  /** The scheme gives the path no new data: a backup, set aside, or taken out of the aggregate. */
  Unused = 7,
  /** The scheduler holds it back. */
  Scheduler = 8,
  /** Chunks that must be resent go first, and they wait for room in a congestion window. */
  Resends = 9,
}

/** Why a path's narrowest link carries nothing. */
export const enum Idle {
  ReceiveWindow = 0,
  CongestionWindow = 1,
  Other = 2,
  /** It is cut, or its rate is 0. */
  NoCapacity = 3,
}

export const enum PathState {
  Active = 0,
  PotentiallyFailed = 1,
  Inactive = 2,
  SetAside = 3,
  Excluded = 4,
  /** A backup that works, while another path does. */
  StandingBy = 5,
}

export const enum RateState {
  SlowStartReady = 0,
  SlowStart = 1,
  Avoidance = 2,
  Gap = 3,
  FastRecovery = 4,
  AvoidanceReady = 5,
  Timeout = 6,
}

export const enum Fate {
  /** At the end of its route. */
  Arrived = 0,
  QueueFull = 1,
  Lost = 2,
  LinkDown = 3,
  DroppedByUser = 4,
  OnItsWay = 5,
  /** It reached a router. */
  Forwarded = 6,
  /** RED dropped it as it came to the queue. */
  DroppedEarly = 7,
}

/** What an endpoint did. `a` and `b` are as noted, and otherwise 0. */
export const enum EventKind {
  /** Any packet. DATA: a = attempt, b = stream. SACK: a = a_rwnd, b = gap blocks. */
  Send = 0,
  /**
   * Any packet; `a` and `b` as when it was sent. For DATA, one of the next four follows. Only exports have these
   * rows, as they need the order within an instant. In a `Run`, the hop that `Arrived` says the same.
   */
  Receive = 1,
  /** DATA takes room in the buffer, and waits for an earlier chunk or the rest of its message. a = payload bytes, b = stream. */
  Held = 2,
  /** DATA, new or held, is in order, and waits for a slow reader. a and b as for `Held`. */
  Ready = 3,
  /** The application took it; with an instant reader no `Ready` comes first. a and b as for `Held`. */
  Delivered = 4,
  /** The receiver had it already (a = 0), had no room (a = 1), or evicted it for a lower TSN (a = 2). */
  Discarded = 5,
  /** The sender saw it reported missing. a = intra-path reports so far, b = inter-path reports. */
  ReportedMissing = 6,
}

/** Whether an event says that the receiver has the chunk. */
export function isTakenIn(kind: EventKind): boolean {
  return kind === EventKind.Held || kind === EventKind.Ready || kind === EventKind.Delivered
}

export const enum Discard {
  Duplicate = 0,
  NoRoom = 1,
  Evicted = 2,
}

/** `Refused` is a window probe for which the receiver had no room. */
export const enum ResendCause {
  Lost = 0,
  Late = 1,
  Timeout = 2,
  Rescue = 3,
  Refused = 4,
}

export const enum CutCause {
  Loss = 0,
  Idle = 1,
  Rescue = 2,
  WindowManagement = 3,
}

/** A choice that a protocol made, with its cause as numbers. Its `path` and `tsn` may be `NO_PATH` and `NO_TSN`. */
export enum DecisionKind {
  /** a = 1 if data waits until every path has answered a heartbeat. */
  Established = 0,
  /** `tsn` leaves again on `path`. a = `ResendCause`, b = its previous path, c = reports, d = threshold. */
  Resend = 1,
  /** Over `tsn`, if any. a = `CutCause`, b = cwnd before, c = cwnd after (bytes). */
  WindowCut = 2,
  /** T3 expired over `tsn`. a = the RTO that ran out (ms), b = cwnd before, c = chunks marked, d = error count. */
  Timeout = 3,
  /** a = new zone, b = old zone, c = free share, d = new threshold. */
  ZoneChange = 4,
  /** a = pivot index, b = old value, c = new value, d = 1 if all pivots were put back. */
  PivotMove = 5,
  /** The receive window stops a path that has room. `tsn` is the lowest unacked, on `path`. a = a_rwnd, b = flight. */
  Stall = 6,
  /** a = how long it lasted (ms). */
  StallEnd = 7,
  /**
   * a = new `PathState`, b = old one, c = error count. When CMT-Rev sets a path aside or takes it back, d = its
   * advertised rate (Mbps), and c = the bytes that the paths in use now need, if it is back as blocking is over.
   */
  PathStateChange = 8,
  /** `tsn` is sent although the window is closed. */
  WindowProbe = 9,
  /** A late `tsn` reached its threshold but is on the fastest path already. c = reports, d = threshold. */
  LateButFastest = 10,
  /** The last byte was delivered, and no more will be written. a = bytes. */
  Completed = 11,
  Closed = 12,
  /** a = errors in a row; b = 1 if the association never opened. */
  Aborted = 13,
  /** The application writes no more. a = the messages that it has begun, b = the bytes yet to be delivered. */
  Stopped = 14,
}
