// Two usrsctp endpoints in one process, joined by a simulated network, in virtual time. The packaged library
// is linked unchanged, and its timers tick each virtual millisecond.
//
// Input, one setting to a line (../input.ts writes it):
//   path MBPS DELAY_MS QUEUE        adds a path
//   loseData P N...                 loses the Nth DATA packets that cross path P
//   loseTsn P TSN...                loses the next DATA packet with each TSN, counted from 1
//   loseAny P REVERSE N...          the same, counting packets of any kind (for seeded random loss)
//   up P SECONDS 0|1                takes path P down, or brings it back
//   wireBytes CHUNK_TYPE BYTES      charges a handshake packet this size on the wire
//   sysctl NAME VALUE               see SYSCTLS
//   set NAME VALUE                  see `settings`
// Output: a line of JSON; before it, under `set trace 1`, a line for each packet and each window.

#include "applications.hpp"

#define SYSCTL(name) {#name, usrsctp_sysctl_set_sctp_##name}
static const std::map<std::string, int (*)(uint32_t)> SYSCTLS = {
    SYSCTL(cmt_on_off), SYSCTL(cmt_use_dac), SYSCTL(nrsack_enable),
    SYSCTL(do_drain), SYSCTL(path_pf_threshold), SYSCTL(buffer_splitting),
    SYSCTL(initial_cwnd), SYSCTL(L2_abc_variable), SYSCTL(use_cwnd_based_maxburst),
    SYSCTL(max_burst_default), SYSCTL(fr_max_burst_default), SYSCTL(peer_chunk_oh),
    SYSCTL(sack_freq_default), SYSCTL(delayed_sack_time_default), SYSCTL(enable_sack_immediately),
    SYSCTL(rto_min_default), SYSCTL(rto_max_default), SYSCTL(rto_initial_default),
    SYSCTL(path_rtx_max_default), SYSCTL(assoc_rtx_max_default), SYSCTL(heartbeat_interval_default),
    SYSCTL(ecn_enable), SYSCTL(max_chunks_on_queue),
};

static void readSetting(const std::string &line) {
  std::istringstream words(line);
  std::string kind, name;
  if (!(words >> kind)) return;
  if (kind == "set" || kind == "sysctl") words >> name;
  std::vector<double> values;
  for (double value; words >> value;) values.push_back(value);
  if (kind == "set") settings.at(name) = values.at(0);
  else if (kind == "sysctl") require(SYSCTLS.at(name)(values.at(0)) == 0, name.c_str());
  else if (kind == "wireBytes") wireBytes[values.at(0)] = values.at(1);
  else if (kind == "loseData") paths.at(values.at(0)).from[SENDER].loseData.insert(values.begin() + 1, values.end());
  else if (kind == "loseTsn") paths.at(values.at(0)).from[SENDER].loseTsn.insert(values.begin() + 1, values.end());
  else if (kind == "loseAny") paths.at(values.at(0)).from[int(values.at(1))].loseAny.insert(values.begin() + 2, values.end());
  else if (kind == "up") events.emplace(llround(values.at(1) * SECOND), [=] { paths.at(values[0]).up = values.at(2); });
  else {
    require(kind == "path", kind.c_str());
    Channel channel{values.at(0), llround(values.at(1) * MS), size_t(values.at(2))};
    paths.push_back({{channel, channel}});
  }
}

/** usrsctp's T3 also fires while all is well, so only an expiry that marks a chunk counts as a timeout. */
static void tick() {
  sctpstat before, after;
  usrsctp_get_stat(&before);
  usrsctp_handle_timers(1);
  usrsctp_get_stat(&after);
  bool marked = after.sctps_markedretrans > before.sctps_markedretrans;
  timeouts += marked;
  if (tracing && after.sctps_timodata > before.sctps_timodata) printf("T3 %.6f %d\n", now / 1e9, marked);
  events.emplace(now + MS, tick);
}

int main() {
  usrsctp_init_nothreads(0, nullptr, nullptr);
  usrsctp_sysctl_set_sctp_no_csum_on_loopback(0);
  for (std::string line; std::getline(std::cin, line);) readSetting(line);
  generator.seed(settings["seed"]);
  tracing = settings["trace"];

  listener = openEndpoint(RECEIVER);
  require(usrsctp_listen(listener, 1) == 0, "usrsctp_listen");
  sender = openEndpoint(SENDER);
  std::vector<sockaddr_in> peers;
  for (size_t path = 0; path < paths.size(); path++) peers.push_back(address(path, RECEIVER));
  require(usrsctp_connectx(sender, (sockaddr *)peers.data(), peers.size(), nullptr) == 0, "usrsctp_connectx");

  const Ns end = llround(settings["seconds"] * SECOND);
  events.emplace(MS, tick);
  while (events.begin()->first <= end && completedAt < 0) {
    auto event = events.extract(events.begin());
    now = event.key();
    event.mapped()();
    readMessages();
    writeMessages();
  }

  sctpstat statistics;
  usrsctp_get_stat(&statistics);
  printf("{\"deliveredBytes\":%ld,\"goodputMbps\":%.6f,\"completionSeconds\":%s,\"retransmissions\":%ld,"
         "\"timeouts\":%ld,\"t3Expiries\":%u,\"duplicatesReceived\":%u,\"sacksSent\":%ld,\"queueDrops\":%ld,"
         "\"dataPacketsSent\":[",
         delivered, delivered * 8e3 / (completedAt < 0 ? end : completedAt),
         completedAt < 0 ? "null" : std::to_string(completedAt / 1e9).c_str(), retransmissions, timeouts,
         statistics.sctps_timodata, statistics.sctps_recvdupdata, sacks, queueDrops);
  for (size_t path = 0; path < paths.size(); path++) printf("%s%ld", path ? "," : "", paths[path].dataSent);
  puts("]}");
}
