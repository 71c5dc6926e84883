import type { Scenario } from '../types.ts'
import { parallelPaths } from './parallel-paths.ts'

export function videoCall(): Scenario {
  return parallelPaths(
    [
      { bandwidthMbps: 6, delayMs: 10, loss: { model: 'uniform', rate: 0.005 } },
      { bandwidthMbps: 6, delayMs: 45, queuePackets: 100 },
    ],
    {
      pathLabels: ['Wi-Fi', 'Cellular'],
      receiveBufferBytes: 262_144,
      messageBytes: 5000,
      messageIntervalMs: 33,
      options: { scheduler: 'round-robin' },
    },
    {
      title: 'A video call over Wi-Fi and cellular',
      notes:
        'The camera writes a frame of 5000 bytes each 33 ms, which either path could carry alone. A frame travels in four fragments, and is delivered when the last has come. Round robin sends some of every frame the long way. Under Advanced, choose the minRTT scheduler or make Cellular a backup: the goodput stays, and the delay falls.\n\nThe figures are an illustration, not a measurement. A real call would give up on a late frame; here every frame is delivered.',
      durationSeconds: 20,
    },
  )
}
