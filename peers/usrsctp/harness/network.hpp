// The links, as CMT Lab has them: a drop-tail queue behind the packet being sent, and loss at the far end.
#pragma once

#include "state.hpp"

/** Counts and traces the chunks of a packet, and gives the TSN of its DATA, or 0. */
static uint32_t inspect(const Bytes &packet, int path) {
  uint32_t tsn = 0;
  for (size_t at = IP_HEADER + SCTP_HEADER; at < packet.size(); at += (number(&packet[at + 2], 2) + 3) & ~3) {
    const uint8_t *chunk = &packet[at];
    if (chunk[0] == SCTP_INITIATION) firstTsn = number(chunk + 16, 4);
    if (chunk[0] == SCTP_DATA) {
      tsn = number(chunk + 4, 4) - firstTsn + 1;
      int attempt = sendings[tsn]++;
      retransmissions += attempt > 0;
      paths[path].dataSent++;
      if (tracing) printf("DATA %.6f %d %u %d %zu\n", now / 1e9, path, tsn, attempt, packet.size());
    } else if (chunk[0] == SCTP_SELECTIVE_ACK || chunk[0] == SCTP_NR_SELECTIVE_ACK) {
      sacks++;
      uint32_t gaps = number(chunk + 12, 2) + (chunk[0] == SCTP_NR_SELECTIVE_ACK ? number(chunk + 14, 2) : 0);
      if (tracing)
        printf("SACK %.6f %d %u %u %u\n", now / 1e9, path, number(chunk + 4, 4) - firstTsn + 1,
               number(chunk + 8, 4), gaps);
    } else if (tracing) printf("CHUNK %.6f %d %d from %d\n", now / 1e9, path, chunk[0], RECEIVER - (packet[19] - 1));
  }
  return tsn;
}

static sockaddr_in arrivingFrom, arrivingAt;

static void arrive(const Bytes &packet, int path, int from, uint32_t tsn) {
  Channel &channel = paths[path].from[from];
  bool lost = channel.loseAny.count(++channel.anyCrossed);
  if (tsn && channel.loseData.count(++channel.dataCrossed)) lost = true;
  if (channel.loseTsn.extract(tsn)) lost = true;
  if (lost || !paths[path].up) return;
  arrivingFrom = address(path, from);
  arrivingAt = address(path, 1 - from);
  usrsctp_conninput(nullptr, &packet[IP_HEADER], packet.size() - IP_HEADER, 0);
  for (size_t index = 0; tracing && from == RECEIVER && index < paths.size(); index++) {
    sctp_paddrinfo info{};
    socklen_t size = sizeof info;
    *(sockaddr_in *)&info.spinfo_address = address(index, RECEIVER);
    if (usrsctp_getsockopt(sender, IPPROTO_SCTP, SCTP_GET_PEER_ADDR_INFO, &info, &size) == 0)
      printf("CWND %.6f %zu %u rto %u\n", now / 1e9, index, info.spinfo_cwnd, info.spinfo_rto);
  }
}

static void transmit(const Bytes &packet) {
  int path = packet[18], from = RECEIVER - (packet[19] - 1);
  uint32_t tsn = inspect(packet, path);
  Channel &channel = paths[path].from[from];
  while (!channel.departures.empty() && channel.departures.front() <= now) channel.departures.pop_front();
  if (channel.busyUntil <= now) channel.busyUntil = now;
  else if (channel.departures.size() < channel.queueLimit) channel.departures.push_back(channel.busyUntil);
  else return void(queueDrops++);
  auto charged = wireBytes.find(packet[IP_HEADER + SCTP_HEADER]);
  channel.busyUntil += llround((charged == wireBytes.end() ? packet.size() : charged->second) * 8e3 / channel.mbps);
  events.emplace(channel.busyUntil + channel.delay, [=] { arrive(packet, path, from, tsn); });
}
