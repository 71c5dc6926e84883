export { parseLink, parseScenario } from './engine/read-scenario.ts'
export type { Advice } from './experiments/advice/advise.ts'
export type { Row as RankingRow } from './experiments/ranking/rows.ts'
export type { SeriesRow } from './export/series-csv.ts'
export * from './library.ts'
export { type FaultReport, SchedulerFault } from './run/scheduler-fault.ts'
export type * from './run/summary.ts'
export type { SchedulerOutput, Series } from './run/types.ts'
export { ModelError } from './models/checks.ts'
export { markovThroughput } from './models/markov.ts'
export type { LossModel, ModelPath, WindowedPath } from './models/path.ts'
export { renewalThroughput } from './models/renewal.ts'
export {
  optimalWindowLimits,
  type ModelName,
  type WindowLimits,
  type WindowLimitsProblem,
} from './models/window-limits.ts'
export { ScenarioError, type Problem } from './scenario/error.ts'
export type { LinkContents } from './scenario/link.ts'
export { PRESETS, type Preset } from './scenario/presets/index.ts'
export { type TraceQuestion, UnclearTrace } from './scenario/traces/interview.ts'
export { readTrace, type TraceOptions, type TraceReading } from './scenario/traces/read-trace.ts'
export type {
  CbrFlow,
  ChunkName,
  CrossTraffic,
  Flow,
  FlowChange,
  FlowOptions,
  Link,
  LinkChange,
  Loss,
  NetworkNode,
  NodeIcon,
  PacketDrop,
  PacketMatch,
  ParetoFlow,
  ProfileName,
  RedQueue,
  RetransmitPolicyName,
  Scenario,
  ScenarioEvent,
  SctpFlow,
  TcpFlow,
  Trace,
} from './scenario/types.ts'
