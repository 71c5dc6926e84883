import { afr } from './afr.ts'
import { receiverDriven } from './cao.ts'
import type { Claim, Paper } from './claim.ts'
import { windowGrowth } from './iyengar.ts'
import { afrPivots, pivots } from './pivots.ts'
import { blocking } from './thesis-blocking.ts'
import { bandwidthGrid, delayGrid } from './thesis-grids.ts'
import { topologies } from './thesis-networks.ts'
import { roundModel } from './thesis-round-model.ts'
import { heuristic } from './wallace-heuristic.ts'
import { windowManagement } from './wallace-limits.ts'
import { modelAccuracy } from './wallace-models.ts'

export const PAPERS: readonly Paper[] = [
  {
    citation: 'Iyengar et al. 2004',
    subject: 'Sending on all paths at once (CMT)',
    idea: 'Packets on unequal paths overtake each other, which the sender mistakes for loss. Three fixes end that.',
    main: {
      experiment: windowGrowth,
      statement: 'DAC keeps that, with fewer acks',
      inWords: 'the fixes let the windows grow faster than those of two separate connections',
      figure: 'Figure 7',
      caption: 'The sender’s window over time',
      series: { 'Both paths': 'CMT', 'Two SCTP runs': 'Two connections' },
    },
    inWords: {
      'The windows grow almost as fast with DAC as without':
        'sending fewer acks hardly slows the windows’ growth',
    },
    experiments: [windowGrowth],
  },
  {
    citation: 'Khan 2017',
    subject: 'Resending late data on the fast path (SMT)',
    idea: 'When a slow path holds up the receiver’s buffer, send its data again on the fast path, without slowing down.',
    main: {
      experiment: topologies,
      statement: 'MFR beats CMT on every network',
      inWords: 'SMT carries more than CMT on each of the six networks',
      figure: 'Figure 4.7',
      series: { CMT: 'CMT', 'SMT-MFR': 'SMT-MFR' },
      xLabel: 'Number of paths, and kind of network',
      note: 'Duplicates count too, as in the thesis.',
      caption: 'Share of the capacity in use',
    },
    inWords: {
      'The share of capacity that CMT uses': 'CMT uses only a fifth of the capacity',
      'MFR beats its earlier form, MFR-I': 'SMT beats its own earlier form',
    },
    experiments: [blocking, pivots, topologies, bandwidthGrid, delayGrid, roundModel],
  },
  {
    citation: 'Khan et al. 2018',
    subject: 'Resending sooner as the buffer fills (SMT-AFR)',
    idea: 'Wait for late data while the receiver’s buffer has room, and resend it early when the buffer is nearly full.',
    main: {
      experiment: afr,
      statement: 'AFR has the best utilisation under unequal bandwidth',
      inWords: 'SMT-AFR carries most on unequal paths',
      figure: 'Figure 6',
      note: 'Duplicates count too, as in the paper. Naive CMT lacks the three fixes, and so resends much that is only late.',
      caption: 'Share of the capacity in use',
    },
    inWords: {
      '3|4 is best at pivots below 40%': 'the paper’s threshold is the best for a nearly full buffer',
    },
    experiments: [afrPivots, afr],
  },
  {
    citation: 'Wallace and Shami 2014',
    subject: 'Predicting throughput by formula',
    idea: 'Two models predict a path’s throughput from its loss and delay, and so tell how to share a buffer among paths.',
    main: {
      experiment: modelAccuracy,
      statement: 'The Markov model is the closer one in each figure',
      inWords: 'the detailed Markov model comes closer to simulation than the simple renewal model',
      figure: 'Figure 5',
      caption: 'Both models beside simulation',
    },
    inWords: {},
    experiments: [modelAccuracy, windowManagement, heuristic],
  },
  {
    citation: 'Cao et al. 2015',
    subject: 'Letting the receiver set the rates (CMT-Rev)',
    idea: 'The receiver measures each wireless path, and tells the sender how fast to send on it.',
    main: {
      experiment: receiverDriven,
      statement: 'Throughput over CMT at 32 KiB',
      inWords: 'CMT-Rev carries more than CMT with a buffer of 32 KiB',
      figure: 'Figure 11b',
      series: { CMT: 'CMT', 'CMT-Rev': 'CMT-Rev' },
      caption: 'Throughput on three wireless paths',
    },
    inWords: { 'Loss rate, against CMT’s': 'CMT-Rev loses fewer packets' },
    experiments: [receiverDriven],
  },
]

export const CLAIMS: readonly Claim[] = PAPERS.flatMap(({ experiments }) => experiments)
