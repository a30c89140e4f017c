/* Little-endian writing and reading of plain values, the same on every platform. */
#ifndef BASE_STREAM_H
#define BASE_STREAM_H

#include "base/random.h"
#include "base/vec2.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Writes what fits and counts everything, so a pass with no capacity measures. */
typedef struct writer {
    unsigned char *bytes;
    size_t capacity, size;
    bool hashing; /* stirs the values into `hash`, and keeps no bytes */
    uint64_t hash;
} writer;

/* Once `failed`, every read gives zero: check it after a group of reads, before using them. */
typedef struct reader {
    const unsigned char *bytes;
    size_t size, offset;
    uint32_t format; /* the version of the snapshot that the bytes are from */
    bool failed;
    bool unknown; /* met something that a later release wrote */
} reader;

static inline void write_bits(writer *out, uint64_t value, size_t width)
{
    if (out->hashing) {
        out->hash = random_mix(out->hash + value) + width;
        return;
    }
    for (size_t i = 0; i < width; i++, out->size++)
        if (out->size < out->capacity)
            out->bytes[out->size] = (unsigned char)(value >> (8 * i));
}

static inline void write_u32(writer *out, uint32_t value)
{
    write_bits(out, value, 4);
}
static inline void write_u64(writer *out, uint64_t value)
{
    write_bits(out, value, 8);
}

/* Hosts keep pointers there, which differ between machines, so the hash leaves it out. */
static inline void write_user_data(writer *out, uint64_t value)
{
    write_u64(out, out->hashing ? 0 : value);
}

static inline void write_float(writer *out, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    write_u32(out, bits);
}

static inline void write_double(writer *out, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    write_u64(out, bits);
}

static inline void write_vec2(writer *out, vec2 value)
{
    write_double(out, value.x);
    write_double(out, value.y);
}

static inline void write_text(writer *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        write_bits(out, (unsigned char)text[i], 1);
}

/* Fails the reader unless `condition` holds. Returns whether it is still good. */
static inline bool read_check(reader *in, bool condition)
{
    in->failed = in->failed || !condition;
    return !in->failed;
}

static inline uint64_t read_bits(reader *in, size_t width)
{
    uint64_t value = 0;
    if (read_check(in, in->size - in->offset >= width))
        for (size_t i = 0; i < width; i++)
            value |= (uint64_t)in->bytes[in->offset++] << (8 * i);
    return value;
}

/* Skips that many, and returns where they are. */
static inline const unsigned char *read_bytes(reader *in, uint64_t count)
{
    const unsigned char *start = in->bytes + in->offset;
    if (read_check(in, in->size - in->offset >= count))
        in->offset += (size_t)count;
    return start;
}

static inline uint32_t read_u32(reader *in)
{
    return (uint32_t)read_bits(in, 4);
}
static inline uint64_t read_u64(reader *in)
{
    return read_bits(in, 8);
}

/* A value under `limit`, such as an index or an enumerator. */
static inline uint32_t read_below(reader *in, uint32_t limit)
{
    uint32_t value = read_u32(in);
    return read_check(in, value < limit) ? value : 0;
}

/* A number of items of at least `item_size` bytes that must follow: safe to allocate for. */
static inline uint32_t read_count(reader *in, size_t item_size)
{
    uint32_t count = read_u32(in);
    return read_check(in, count <= (in->size - in->offset) / item_size) ? count : 0;
}

/* A value in [low, high]; never NaN. */
static inline float read_float(reader *in, float low, float high)
{
    uint32_t bits = read_u32(in);
    float value;
    memcpy(&value, &bits, sizeof value);
    return read_check(in, value >= low && value <= high) ? value : 0;
}

static inline double read_double(reader *in, double low, double high)
{
    uint64_t bits = read_u64(in);
    double value;
    memcpy(&value, &bits, sizeof value);
    return read_check(in, value >= low && value <= high) ? value : 0;
}

static inline vec2 read_vec2(reader *in, double limit)
{
    double x = read_double(in, -limit, limit);
    double y = read_double(in, -limit, limit);
    return (vec2){x, y};
}

#endif
