import { LIMITS } from '../limits.ts'
import type { Quantity } from '../units.ts'

interface Described {
  label: string
  help: string
}

export interface NumberRange {
  quantity: Quantity
  min: number
  max: number
  integer?: boolean
}

export interface NumberParameter extends Described, NumberRange {
  type: 'number'
  default?: number
  /** What it means to leave the value out, if it may be and has no default: "unlimited". */
  whenAbsent?: string
  /** The part of the range that is worth dragging through. A typed value may lie outside it. */
  slider?: {
    min: number
    max: number
    scale: 'linear' | 'log'
    step?: number
    /** A value that is left out is like one below the slider's range, and not above it. */
    isAbsenceLeast?: boolean
  }
}

export interface NumberListParameter extends Described {
  type: 'list'
  item: NumberRange
  minLength: number
  maxLength: number
  whenAbsent?: string
}

export interface SwitchParameter extends Described {
  type: 'switch'
}

export interface Choice extends Described {
  value: string
}

export interface ChoiceParameter extends Described {
  type: 'choice'
  choices: readonly Choice[]
  default?: string
  whenAbsent?: string
}

/** A choice among the rows of one of the engine's tables. */
export interface TableParameter extends Described {
  type: 'table'
  table: 'schemes' | 'schedulers'
  default?: string
}

/** JavaScript. */
export interface CodeParameter extends Described {
  type: 'code'
}

export type Parameter =
  NumberParameter | NumberListParameter | SwitchParameter | ChoiceParameter | TableParameter | CodeParameter

const TEBIBYTE = 1024 ** 4
export const FULL_PACKET_BYTES = 1500

export const RATE = {
  type: 'number',
  quantity: 'mbps',
  min: LIMITS.minMbps,
  max: LIMITS.maxMbps,
  slider: { min: 0.05, max: 100, scale: 'log' },
} as const
export const SHARE = {
  type: 'number',
  quantity: 'share',
  min: 0,
  max: 1,
  slider: { min: 0, max: 1, scale: 'linear', step: 0.01 },
} as const
export const MOMENT = { type: 'number', quantity: 'seconds', min: 0, max: LIMITS.durationSeconds } as const
export const COUNT = { type: 'number', quantity: 'number', integer: true } as const
export const SIZE = { type: 'number', quantity: 'bytes', integer: true, min: 1, max: TEBIBYTE } as const
/** The window fields of SCTP have 32 bits. */
export const BUFFER = {
  ...SIZE,
  min: FULL_PACKET_BYTES,
  max: 2 ** 32 - 1,
  slider: { min: 8192, max: 2_097_152, scale: 'log', step: 1024 },
} as const
