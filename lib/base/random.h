/* Random numbers without state: each is a function of a seed, a subject and a counter. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

/* A bijection that spreads every bit over all; the constants are SplitMix64's. */
static inline uint64_t random_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline uint64_t random_bits(uint64_t seed, uint64_t subject, uint64_t counter)
{
    const uint64_t golden = 0x9e3779b97f4a7c15U;
    return random_mix(random_mix(random_mix(seed + golden) + subject * golden) + counter * golden);
}

/* Uniform in [0, 1). */
static inline double random_uniform(uint64_t seed, uint64_t subject, uint64_t counter)
{
    return (double)(random_bits(seed, subject, counter) >> 11) * 0x1p-53;
}

#endif
