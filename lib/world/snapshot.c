#include "world/snapshot.h"

#include "base/checksum.h"
#include "world/sections.h"

static const char magic[8] = {'l', 'i', 'b', 'c', 'r', 'o', 'w', 'd'};

enum {
    VERSION = 2, /* the format that is written; every earlier one is read */
    HEADER_SIZE = 24,
    CHECKSUM_SIZE = 4,
    TAG_SIZE = 4,
    SECTION_OPTIONAL = 1, /* a flag: a release that does not know the section may skip it */
};

static const verdict accepted = {CROWD_OK, NULL};

static verdict damaged(const char *reason)
{
    return (verdict){CROWD_ERROR_SNAPSHOT, reason};
}

static verdict too_new(const char *reason)
{
    return (verdict){CROWD_ERROR_UNSUPPORTED, reason};
}

static void write_section(const crowd_world *world, const section *part, writer *out)
{
    write_text(out, part->tag, TAG_SIZE);
    write_u32(out, 0); /* flags */
    write_u32(out, 0); /* storey */
    writer length = *out;
    write_u64(out, 0);
    part->save(world, out);
    write_u64(&length, out->size - length.size - sizeof(uint64_t));
}

static void write_all_but_checksum(const crowd_world *world, writer *out)
{
    write_text(out, magic, sizeof magic);
    write_u32(out, VERSION);
    write_u32(out, 1); /* storeys */
    write_u64(out, out->capacity);
    for (size_t i = 0; sections[i].tag; i++)
        write_section(world, &sections[i], out);
}

size_t snapshot_size(const crowd_world *world)
{
    writer out = {0};
    write_all_but_checksum(world, &out);
    return out.size + CHECKSUM_SIZE;
}

void snapshot_write(const crowd_world *world, unsigned char *bytes, size_t size)
{
    writer out = {.bytes = bytes, .capacity = size};
    write_all_but_checksum(world, &out);
    write_u32(&out, checksum(bytes, out.size));
}

uint64_t snapshot_hash(const crowd_world *world)
{
    writer out = {.hashing = true};
    for (size_t i = 0; sections[i].tag; i++)
        sections[i].save(world, &out);
    return out.hash;
}

verdict snapshot_check(const unsigned char *bytes, size_t size)
{
    if (size > 0 && memcmp(bytes, magic, size < sizeof magic ? size : sizeof magic) != 0)
        return damaged("the bytes are not a snapshot: they do not begin with \"libcrowd\"");
    if (size < HEADER_SIZE + CHECKSUM_SIZE)
        return damaged("the snapshot is cut short");
    reader in = {.bytes = bytes, .size = size, .offset = sizeof magic};
    uint32_t version = read_u32(&in);
    uint32_t storeys = read_u32(&in);
    uint64_t length = read_u64(&in);
    if (length != size)
        return damaged(length > size ? "the snapshot is cut short"
                                     : "more bytes follow the end of the snapshot");
    in.offset = size - CHECKSUM_SIZE;
    if (read_u32(&in) != checksum(bytes, size - CHECKSUM_SIZE))
        return damaged("the snapshot is damaged: its checksum does not match");
    if (version == 0 || storeys == 0)
        return damaged("the snapshot's header is not valid");
    if (version > VERSION)
        return too_new("the snapshot is in the format of a later release");
    return storeys > 1 ? too_new("the snapshot has several storeys, and needs a later release")
                       : accepted;
}

static const section *section_tagged(const unsigned char *tag)
{
    for (size_t i = 0; sections[i].tag; i++)
        if (memcmp(tag, sections[i].tag, TAG_SIZE) == 0)
            return &sections[i];
    return NULL;
}

static verdict read_section(crowd_world *world, const section *part, reader content)
{
    if (!part->load(world, &content))
        return (verdict){CROWD_ERROR_MEMORY, "there is not enough memory to read the snapshot"};
    if (content.unknown)
        return too_new("the snapshot sets a parameter that needs a later release");
    return read_check(&content, content.offset == content.size) ? accepted
                                                                : damaged(part->complaint);
}

static const section *first_in_format(const section *from, uint32_t format)
{
    while (from->first_format > format)
        from++;
    return from;
}

verdict snapshot_read(crowd_world *world, const unsigned char *bytes, size_t size)
{
    const section *next = sections;
    reader in = {.bytes = bytes, .size = size - CHECKSUM_SIZE, .offset = sizeof magic};
    uint32_t format = read_u32(&in);
    in.offset = HEADER_SIZE;
    while (in.offset < in.size) {
        const unsigned char *tag = read_bytes(&in, TAG_SIZE);
        uint32_t flags = read_u32(&in);
        uint32_t storey = read_u32(&in);
        uint64_t length = read_u64(&in);
        reader content = {
            .bytes = read_bytes(&in, length), .size = (size_t)length, .format = format};
        if (in.failed)
            return damaged("a section runs past the end of the snapshot");
        const section *part = section_tagged(tag);
        if (!part && (flags & SECTION_OPTIONAL))
            continue;
        if (!part || (flags & ~(uint32_t)SECTION_OPTIONAL))
            return too_new("the snapshot has a section that needs a later release");
        if (part != next || storey != 0)
            return damaged("a section of the snapshot is missing or out of place");
        verdict outcome = read_section(world, part, content);
        if (outcome.status != CROWD_OK)
            return outcome;
        next = first_in_format(next + 1, format);
    }
    if (next->tag)
        return damaged("a section of the snapshot is missing");
    world_validate(world);
    return accepted;
}
