import { updateLink } from '../../scenario/edits/links.ts'
import { parallelPaths } from '../../scenario/presets/parallel-paths.ts'
import { readAuthored } from '../authored.ts'

export const start = parallelPaths(
  [{ bandwidthMbps: 1, delayMs: 10 }],
  { scheme: 'sctp' },
  { durationSeconds: 4 },
)
export const withRate = (bandwidthMbps) => updateLink(start, 'p1', { bandwidthMbps })

/** No link of 1 Mbps can meet the goal, and one of 2 Mbps does. */
export const lesson = readAuthored({
  title: 'Week 5',
  moments: [
    { scenario: start, seconds: 1, caption: 'Look.' },
    { scenario: start, seconds: 2, caption: 'Why?', answer: 'A hole.' },
    {
      scenario: start,
      seconds: 3,
      caption: 'And now?',
      choices: [{ text: 'It rises' }, { text: 'It falls', correct: true }],
      answer: 'The queue overflows.',
    },
  ],
  challenge: {
    text: 'Go faster.',
    scenario: start,
    goals: [['goodput_mbps', '>', 1.5]],
    mayChange: ['links.p1.bandwidthMbps'],
    hint: 'Think of the link.',
    solution: withRate(2.125),
  },
})
