#include "base/checksum.h"

#define REVERSED_POLYNOMIAL 0xedb88320U

uint32_t checksum(const unsigned char *bytes, size_t size)
{
    uint32_t remainders[256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        remainders[byte] = byte;
        for (int bit = 0; bit < 8; bit++)
            remainders[byte] =
                (remainders[byte] >> 1) ^ (remainders[byte] & 1U) * REVERSED_POLYNOMIAL;
    }
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < size; i++)
        sum = (sum >> 8) ^ remainders[(sum ^ bytes[i]) & 0xffU];
    return ~sum;
}
