// What the library sees of the world. The linker hands each of its calls to NAME to `__wrap_NAME`.
//
// AF_CONN cannot be multihomed, so the endpoints are AF_INET: path P runs from 10.0.P.1 to 10.0.P.2. We take
// each IP packet where the library would write it to a raw socket, and give it back through usrsctp_conninput
// with its path's two addresses put in. Clock and random numbers are ours, no thread starts, and any attempt
// to open a socket ends the run.
#pragma once

#include "network.hpp"

extern "C" {
struct mbuf;
unsigned m_length(mbuf *, mbuf **);
void m_copydata(const mbuf *, int, int, void *);
void m_freem(mbuf *);
void *sctp_add_addr_to_vrf(uint32_t, void *, uint32_t, uint32_t, const char *, void *, sockaddr *, uint32_t, int);
void __real_sctp_common_input_processing(mbuf **, int, int, int, void *, void *, void *, void *, uint8_t, uint8_t,
                                         uint32_t, uint16_t);

void __wrap_sctp_common_input_processing(mbuf **chain, int ipBytes, int offset, int length, void *, void *,
                                         void *header, void *chunk, uint8_t checksum, uint8_t ecn, uint32_t vrf,
                                         uint16_t udpPort) {
  __real_sctp_common_input_processing(chain, ipBytes, offset, length, &arrivingFrom, &arrivingAt, header, chunk,
                                      checksum, ecn, vrf, udpPort);
}
void __wrap_sctp_userspace_ip_output(int *error, mbuf *chain, void *, void *, uint32_t) {
  Bytes packet(m_length(chain, nullptr));
  m_copydata(chain, 0, packet.size(), packet.data());
  m_freem(chain);
  *error = 0;
  transmit(packet);
}
int __wrap_gettimeofday(timeval *time, void *) {
  *time = {1000000 + now / SECOND, now % SECOND / 1000};
  return 0;
}
void __wrap_read_random(uint8_t *buffer, size_t size) {
  while (size--) *buffer++ = generator();
}
int __wrap_getifaddrs(void **list) { return *list = nullptr, 0; }
int __wrap_sctp_userspace_get_mtu_from_ifn(uint32_t, int) { return 1500; }
void __wrap_sctp_startup_iterator() {}
int __wrap_socket(int, int, int) { abort(); }
}
