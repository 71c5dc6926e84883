export const GLOSSARY = {
  a_rwnd:
    'Advertised receive window: the free space in the receive buffer, as the receiver reports it in each SACK. Data still on its way has a claim on that space, so only the rest is usable: a sender can be blocked while much is free.',
  AMFR: 'Adaptive MFR: the fuller the receive buffer, the fewer reports it waits for before it resends a late chunk.',
  Association: 'An SCTP connection. It may use several paths between its two hosts.',
  Capacity: 'What the flow’s links could carry together, headers included.',
  Chunk:
    'A piece of an SCTP packet. Here each packet holds one, and a full DATA chunk carries 1452 bytes. A larger message is cut into fragments, one to a chunk.',
  CMT: 'Concurrent Multipath Transfer: sending new data over all paths at once.',
  CUC: 'Cwnd update for CMT: a path’s window grows when its own earliest chunk is acked, whatever the other paths do.',
  'Cumulative ack': 'The TSN up to which everything has arrived.',
  cwnd: 'Congestion window: how much a path may have in flight. It grows with acks and is cut on loss.',
  DAC: 'Delayed acks for CMT: the receiver acks every second packet, even when they arrive out of order.',
  'Fairness index':
    'Jain’s index of the flows’ goodputs: 1 when all are equal, and 1/n when one of n takes everything.',
  'Fast retransmit':
    'Resending a chunk because SACKs keep reporting it missing, without waiting for a timeout.',
  'Gap block': 'A run of TSNs that a SACK reports beyond a hole.',
  Goodput: 'The rate at which data reaches the application, without headers and duplicates.',
  Heartbeat: 'A probe that tests whether an idle or failed path works.',
  Hole: 'A chunk that is still missing, late or lost, while later ones have arrived and must wait for it.',
  'Inter-path report':
    'A SACK in which only chunks on other paths have overtaken a missing one. It is probably late.',
  'Intra-path report':
    'A SACK in which a later chunk on the same path has overtaken a missing one. It is probably lost.',
  Link: 'What joins two nodes, with a bandwidth, a delay and a queue in each direction.',
  'Message delay':
    'From when the sending application writes a message until the receiving one has all of it. One that has not arrived by the end counts with its wait.',
  MFR: 'Modified fast retransmit: a chunk that is only late is resent on a faster path, and no window is cut for it.',
  'Out-of-order offset': 'How far an arriving TSN lies from the one that arrived before it, less 1.',
  Path: 'One way from sender to receiver, over one link or several. Each has its own congestion window and round-trip time.',
  Pivot: 'The share of free buffer at which one zone ends and the next begins.',
  'Receive buffer':
    'Where data waits until everything before it has arrived. All paths share it. Once waiting data and data still to come fill it, nothing new may be sent, and a path is starved when its queue runs out.',
  RTO: 'Retransmission timeout: how long the sender waits for an ack before it gives up all that a path has in flight.',
  RTT: 'Round-trip time: from sending a packet to getting its ack, queueing included.',
  SACK: 'Selective acknowledgement: tells the sender what has arrived, what is missing and how much room is left.',
  SCTP: 'Stream Control Transmission Protocol: reliable like TCP, but one connection can have several paths. Plain SCTP sends new data on only one.',
  'Send buffer': 'Where the sender keeps data until the cumulative ack passes it.',
  SFR: 'Split fast retransmit: only a later chunk on the same path counts as evidence of loss.',
  SMT: 'Simultaneous Multipath Transmission: CMT that tells a late chunk from a lost one, and resends late ones so that they do not block the receive buffer.',
  ssthresh: 'Slow-start threshold: below it cwnd doubles each round trip, and above it grows by one packet.',
  TCP: 'Transmission Control Protocol: one path and one congestion window. Its packets are called segments. Reno and CUBIC are two rules for that window.',
  Throughput: 'The rate at which DATA arrives, duplicates included.',
  TSN: 'Transmission sequence number: each DATA chunk’s place in the transfer, counted across all paths.',
  Zone: 'A band of free buffer. The fuller the buffer, the fewer reports SMT waits for before it resends a late chunk.',
} as const

export type TermName = keyof typeof GLOSSARY
