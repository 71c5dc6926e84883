// What a user's scheduler can read, with the help that the editor and the manual give. The order is that of the
// numbers which the engine hands to the sandbox.

export const PATH_FIELDS = {
  hasRoom: 'True if the path can take a chunk now. Only such a path may be picked.',
  isBackup: 'True for a backup path. It has no room while another path works.',
  inRecovery: 'True while the path repairs a loss (fast recovery).',
  srttMs:
    'The smoothed round-trip time. Until the first measurement it is the timeout, so a new path looks slow.',
  rttVarMs: 'How much the round-trip time varies. It is 0 until the first measurement.',
  minRttMs: 'The lowest round-trip time measured so far, or srttMs until there is one.',
  cwndBytes: 'The congestion window: how much the path may have in flight.',
  ssthreshBytes: 'The window at which the path leaves slow start.',
  flightBytes: 'What the path has sent that is not yet acknowledged.',
  sentBytes: 'All that the path has sent, resends included.',
  losses: 'How many chunks have been found lost on the path.',
}

/** These two never change during a run. */
export const PATH_NAME_FIELDS = {
  index: 'The path’s place in paths, counted from 0.',
  label: 'The path’s name, as the picture shows it.',
}

export const FLOW_FIELDS = {
  nowMs: 'The simulated time.',
  receiveWindowBytes: 'How much more the receiver has room for, beyond what is in flight.',
  flightBytes: 'What all the paths together have in flight.',
  unsentBytes: 'What the application has written and no path has sent. Infinity for an endless transfer.',
  oldestPath:
    'The index of the path that carries the oldest unacknowledged chunk. Null if there is none, or it waits to be resent.',
  oldestAgeMs: 'How long ago the oldest unacknowledged chunk was first sent, or 0 if there is none.',
}

export const PATH_FLAGS = ['hasRoom', 'isBackup', 'inRecovery']

type Values<Fields> = Record<keyof Fields, number | boolean | null>

/** The arguments of one call. */
export interface SchedulerView {
  paths: Values<typeof PATH_FIELDS>[]
  flow: Values<typeof FLOW_FIELDS>
}

/** What the code defines, and what it may call, by their signatures. */
export const FUNCTIONS = {
  'pick(paths, flow)':
    'You write this. It is called for each new chunk while some path has room. Return one of those paths, or null to wait for the next acknowledgement.',
  'onBlocked(paths, flow)':
    'You may write this. It is called when the receive window or the send buffer holds back a path that has room.',
  'resendOldest(path)':
    'Inside onBlocked: sends the oldest unacknowledged chunk again, on that path, which must have room. A chunk is moved to another path only once.',
  'halve(path)': 'Inside onBlocked: halves that path’s congestion window at once, down to one packet.',
  'plot(name, number)': 'Adds a point, at this moment, to the line of that name on a chart.',
  'console.log(…)': 'Adds a line, at this moment, to the feed.',
  'Math.random()': 'A number from 0 up to 1 that follows the scenario’s seed.',
}
