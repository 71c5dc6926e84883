// The two endpoints, and the applications that write and read at them.
#pragma once

#include "wrappers.hpp"

static void countDelivered(size_t bytes) {
  delivered += bytes;
  if (delivered == settings["transferBytes"]) completedAt = now;
}

static int onMessage(struct socket *, sctp_sockstore, void *data, size_t bytes, sctp_rcvinfo, int flags, void *) {
  if (data && !(flags & MSG_NOTIFICATION)) countDelivered(bytes);
  free(data);
  return 1;
}

static void readMessages() {
  static const double mbps = settings["readMbps"];
  if (!receiver && (receiver = usrsctp_accept(listener, nullptr, nullptr))) usrsctp_set_non_blocking(receiver, 1);
  while (receiver && mbps > 0 && now >= nextReadAt) {
    char buffer[PAYLOAD];
    socklen_t fromSize = 0, infoSize = 0;
    unsigned infoType = 0;
    int flags = 0;
    ssize_t bytes = usrsctp_recvv(receiver, buffer, PAYLOAD, nullptr, &fromSize, nullptr, &infoSize, &infoType, &flags);
    if (bytes <= 0) return;
    countDelivered(bytes);
    nextReadAt = now + llround(bytes * 8e3 / mbps);
    events.emplace(nextReadAt, [] {});
  }
}

/** Writes only once the association is up, so that no DATA rides with the COOKIE ECHO. */
static void writeMessages() {
  static const long total = settings["transferBytes"], streams = settings["streams"];
  static const char message[PAYLOAD] = {};
  if (written == 0) {
    sctp_status status{};
    socklen_t size = sizeof status;
    usrsctp_getsockopt(sender, IPPROTO_SCTP, SCTP_STATUS, &status, &size);
    if (status.sstat_state != SCTP_ESTABLISHED) return;
  }
  while (written < total) {
    sctp_sndinfo info{};
    info.snd_sid = written / PAYLOAD % streams;
    info.snd_flags = settings["unordered"] ? SCTP_UNORDERED : 0;
    ssize_t bytes = usrsctp_sendv(sender, message, std::min<long>(PAYLOAD, total - written), nullptr, 0, &info,
                                  sizeof info, SCTP_SENDV_SNDINFO, 0);
    if (bytes <= 0) return;
    written += bytes;
  }
}

static struct socket *openEndpoint(int host) {
  bool byCallback = host == RECEIVER && settings["readMbps"] < 0;
  struct socket *endpoint =
      usrsctp_socket(AF_INET, SOCK_STREAM, IPPROTO_SCTP, byCallback ? onMessage : nullptr, nullptr, 0, nullptr);
  require(endpoint, "usrsctp_socket");
  auto set = [&](int level, int name, auto value) {
    require(usrsctp_setsockopt(endpoint, level, name, &value, sizeof value) == 0, "usrsctp_setsockopt");
  };
  usrsctp_set_non_blocking(endpoint, 1);
  set(SOL_SOCKET, SO_RCVBUF, int(settings["receiveBuffer"]));
  set(SOL_SOCKET, SO_SNDBUF, int(settings["sendBuffer"]));
  set(IPPROTO_SCTP, SCTP_NODELAY, 1);
  for (size_t path = 0; path < paths.size(); path++) {
    sockaddr_in own = address(path, host);
    sctp_add_addr_to_vrf(0, nullptr, 1 + 2 * path + host, 0, "sim", nullptr, (sockaddr *)&own, 0, 0);
    require(0 == (path == 0 ? usrsctp_bind(endpoint, (sockaddr *)&own, sizeof own)
                            : usrsctp_bindx(endpoint, (sockaddr *)&own, 1, SCTP_BINDX_ADD_ADDR)),
            "usrsctp_bind");
  }
  return endpoint;
}
