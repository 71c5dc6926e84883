// The state of a run, which all parts of the harness share.
#pragma once

#include <arpa/inet.h>
#include <sys/time.h>
#include <usrsctp.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <functional>
#include <iostream>
#include <map>
#include <random>
#include <set>
#include <sstream>
#include <vector>

using Ns = int64_t;
using Bytes = std::vector<uint8_t>;
constexpr Ns MS = 1000000, SECOND = 1000 * MS;
constexpr int IP_HEADER = 20, SCTP_HEADER = 12, PAYLOAD = 1452, PORT = 5000;
constexpr int SENDER = 0, RECEIVER = 1;

struct Channel {
  double mbps;
  Ns delay;
  size_t queueLimit;
  Ns busyUntil = 0;
  std::deque<Ns> departures;  // of the packets that wait
  std::multiset<long> loseData, loseAny, loseTsn;
  long dataCrossed = 0, anyCrossed = 0;
};
struct Path {
  Channel from[2];
  bool up = true;
  long dataSent = 0;
};

static std::map<std::string, double> settings = {
    {"seconds", 30},  {"receiveBuffer", 65536}, {"sendBuffer", 1 << 28}, {"transferBytes", 1e8},
    {"unordered", 0}, {"streams", 1},           {"seed", 1},             {"trace", 0},
    {"readMbps", -1},  // below 0: a callback takes each message before the SACK is built
};
static std::map<int, int> wireBytes;
static std::vector<Path> paths;
static std::multimap<Ns, std::function<void()>> events;
static std::map<uint32_t, int> sendings;  // by TSN, counted from 1
static std::mt19937 generator;
static Ns now = 0, completedAt = -1, nextReadAt = 0;
static uint32_t firstTsn;
static long written = 0, delivered = 0, retransmissions = 0, timeouts = 0, sacks = 0, queueDrops = 0;
static bool tracing;
static struct socket *sender, *listener, *receiver;

static void require(bool ok, const char *what) {
  if (ok) return;
  perror(what);
  exit(1);
}

static sockaddr_in address(int path, int host) {
  sockaddr_in result{};
  result.sin_family = AF_INET;
  result.sin_port = htons(PORT + host);
  result.sin_addr.s_addr = htonl(10 << 24 | path << 8 | (host + 1));
  return result;
}

static uint32_t number(const uint8_t *at, int bytes) {
  uint32_t value = 0;
  while (bytes--) value = value << 8 | *at++;
  return value;
}
