export const GLOSSARY = {
  a_rwnd:
    'Advertised receive window: the free room in the receive buffer, which the receiver reports in each ack. Packets that are still on their way will need some of that room, and the sender may use only the rest. So a sender can be blocked while much of the buffer is free.',
  AMFR: 'Adaptive MFR: the fuller the receive buffer is, the sooner the sender sends a late packet again.',
  Association: 'SCTP’s word for a connection. It may use several paths between its two hosts.',
  Capacity: 'The rate that the flow’s links could carry together, headers included.',
  Chunk:
    'SCTP’s unit of data, like a TCP segment. Here each packet holds one chunk, of up to 1452 bytes. A larger message is cut into several chunks.',
  CMT: 'Concurrent Multipath Transfer: SCTP that sends new data over all of its paths at once.',
  CUC: 'Congestion window update for CMT: a path’s window grows when its own oldest packet is acked, without waiting for the other paths.',
  'Cumulative ack': 'The sequence number up to which everything has arrived.',
  cwnd: 'Congestion window: how much data a path may have in flight. It grows with each ack, and is cut after a loss.',
  DAC: 'Delayed acks for CMT: the receiver acks every second packet, even when packets arrive out of order.',
  'Fairness index':
    'Jain’s index of the flows’ goodputs. It is 1 when all are equal, and 1/n when one of n flows takes everything.',
  'Fast retransmit':
    'Sending a packet again because several acks report it missing, without waiting for a timeout.',
  'Gap block':
    'The part of an ack that lists packets which have arrived after a missing one. TCP calls it a SACK block.',
  Goodput: 'The rate at which data reaches the application, without headers and duplicates.',
  Heartbeat: 'A small packet that tests whether an idle or failed path works.',
  Hole: 'A packet that is late or lost, while later packets have arrived and must wait for it.',
  'Inter-path report':
    'An ack which shows that a missing packet was overtaken only by packets on other paths. The missing packet is probably just late.',
  'Intra-path report':
    'An ack which shows that a missing packet was overtaken by a later one on the same path. The missing packet is probably lost.',
  Link: 'A connection between two neighbouring nodes. It has a bandwidth, a delay and a queue in each direction.',
  'Message delay':
    'The time from when the sending application writes a message until the receiving one has all of it. A message that has not arrived by the end counts with the time that it has waited.',
  MFR: 'Modified fast retransmit: a packet that is only late is sent again on a faster path, and no window is cut for it.',
  'Out-of-order offset':
    'How far an arriving packet is out of order: the distance between its sequence number and that of the packet before it, less 1. It is 0 for packets in order.',
  Path: 'One way from the sender to the receiver, over one link or several. Each path has its own congestion window and round-trip time.',
  Pivot: 'The border between two zones of the receive buffer, given as the share of the buffer that is free.',
  'Receive buffer':
    'The receiver’s memory, where data waits until everything before it has arrived. All paths share it. The sender must stop once the waiting data and the data on its way would fill it.',
  RED: 'Random early detection: a queue that drops packets now and then before it is full, so that senders slow down in time.',
  RTO: 'Retransmission timeout: how long the sender waits for an ack before it takes everything in flight on a path for lost.',
  RTT: 'Round-trip time: the time from sending a packet to getting its ack, with the wait in queues.',
  SACK: 'Selective acknowledgement, SCTP’s ack. It tells the sender what has arrived, what is missing, and how much room the receive buffer has left.',
  Scheduler: 'The rule by which the sender chooses a path for each new packet.',
  Scheme:
    'A version of SCTP: its rules for using several paths, and for telling a late packet from a lost one.',
  SCTP: 'Stream Control Transmission Protocol. It is reliable like TCP, but one connection can have several paths. Plain SCTP sends new data on only one of them.',
  'Send buffer': 'The sender’s memory, where data is kept until it and everything before it has been acked.',
  SFR: 'Split fast retransmit: a packet counts as lost only if a later packet on the same path has overtaken it.',
  SMT: 'Simultaneous Multipath Transmission: CMT that tells a late packet from a lost one. It sends a copy of a late packet on a faster path, so that the receive buffer does not fill.',
  ssthresh:
    'Slow-start threshold. Below it, the congestion window doubles in each round trip. Above it, the window grows by one packet.',
  TCP: 'Transmission Control Protocol. It has one path and one congestion window. Reno and CUBIC are two rules for that window.',
  Throughput: 'The rate at which data arrives at the receiver, duplicates included.',
  TSN: 'Transmission sequence number: a packet’s place in the transfer. SCTP numbers packets where TCP numbers bytes, and counts across all paths.',
  Zone: 'A range of how full the receive buffer is. In a fuller zone, SMT waits for fewer acks before it sends a late packet again.',
} as const

export type TermName = keyof typeof GLOSSARY
