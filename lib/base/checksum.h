/* The CRC-32 of zlib, PNG and Ethernet. */
#ifndef BASE_CHECKSUM_H
#define BASE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

uint32_t checksum(const unsigned char *bytes, size_t size);

#endif
