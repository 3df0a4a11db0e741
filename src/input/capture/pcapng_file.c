/*
 * The pcapng format (draft-ietf-opsawg-pcapng). libpcap refuses a file whose interfaces differ in link type
 * or snap length, and finds that out too late for a pipe to be read again, so the blocks are walked here.
 */
#include "base/hash.h"
#include "base/timestamp.h"
#include "input/capture/container.h"

#define BYTE_ORDER_MAGIC 0x1A2B3C4DU
#define BLOCK_MIN 12 /* its type, and its length at both ends */
#define BLOCK_MAX ((uint32_t)128 << 20)
#define INTERFACES_MAX 65536
#define RESOLUTION_BINARY 0x80

enum block_type {
    BLOCK_INTERFACE = 1,
    BLOCK_OBSOLETE_PACKET = 2,
    BLOCK_SIMPLE_PACKET = 3,
    BLOCK_ENHANCED_PACKET = 6,
    BLOCK_JOURNAL = 9,
    BLOCK_CUSTOM = 0xBAD,
    BLOCK_CUSTOM_NO_COPY = 0x40000BAD,
};

enum interface_option {
    OPTION_END = 0,
    OPTION_NAME = 2,
    OPTION_RESOLUTION = 9,
    OPTION_TIME_OFFSET = 14,
};

struct interface {
    uint64_t identity;
    uint32_t link_type;
    uint32_t snap_length;
    uint64_t ticks_per_second;
    int64_t offset_seconds;
};

struct section {
    struct capture *capture;
    bool little_endian;
    VEC(struct interface) interfaces;
    int64_t time; /* of the last packet, for those that have none */
};

static uint64_t read_number(const struct section *section, struct cursor *cursor, size_t size)
{
    uint64_t value = cursor_number(cursor, size);
    return section->little_endian ? __builtin_bswap64(value) >> (64 - 8 * size) : value;
}

static uint32_t read_u32(const struct section *section, struct cursor *cursor)
{
    return (uint32_t)read_number(section, cursor, 4);
}

static enum container_end damaged(const struct section *section, const char *how)
{
    error_set(section->capture->error, "%s", how);
    return CONTAINER_DAMAGED;
}

/* 0 if a second has more ticks than a timestamp can count. */
static uint64_t ticks_per_second(uint8_t resolution)
{
    uint64_t base = resolution & RESOLUTION_BINARY ? 2 : 10;
    uint64_t ticks = 1;
    for (unsigned power = resolution & ~RESOLUTION_BINARY; power > 0; power--) {
        if (__builtin_mul_overflow(ticks, base, &ticks))
            return 0;
    }
    return ticks;
}

static int64_t packet_time(const struct interface *interface, uint64_t ticks)
{
    uint64_t rate = interface->ticks_per_second;
    int64_t seconds;
    if (__builtin_add_overflow(ticks / rate, interface->offset_seconds, &seconds) || seconds < 0 ||
        seconds > TIMESTAMP_SECONDS_MAX)
        return 0;
    uint64_t part = ticks % rate;
    while (rate > UINT64_MAX / SECOND) {
        rate /= 10;
        part /= 10;
    }
    return seconds * SECOND + (int64_t)(part * SECOND / rate);
}

static enum container_end read_interface(struct section *section, struct cursor body)
{
    struct interface interface = {.identity = section->interfaces.count, .ticks_per_second = 1000000};
    interface.link_type = (uint32_t)read_number(section, &body, 2);
    cursor_skip(&body, 2);
    interface.snap_length = read_u32(section, &body);
    if (body.overrun)
        return damaged(section, "an interface block is too short");
    for (uint64_t code; (code = read_number(section, &body, 2)) != OPTION_END;) {
        size_t size = read_number(section, &body, 2);
        struct cursor value = cursor_child(&body, size);
        cursor_skip(&body, -size % 4);
        if (code == OPTION_NAME)
            interface.identity = hash_bytes(interface.identity, cursor_rest(&value));
        else if (code == OPTION_RESOLUTION && value.left == 1)
            interface.ticks_per_second = ticks_per_second(cursor_u8(&value));
        else if (code == OPTION_TIME_OFFSET)
            interface.offset_seconds = (int64_t)read_number(section, &value, 8);
    }
    if (interface.ticks_per_second == 0)
        return damaged(section, "an interface has an impossible time resolution");
    if (section->interfaces.count == INTERFACES_MAX) {
        error_set(section->capture->error, "more than the limit of %d interfaces", INTERFACES_MAX);
        return CONTAINER_FAILED;
    }
    VEC_PUSH(section->interfaces, interface);
    return CONTAINER_WHOLE;
}

static enum container_end read_packet(struct section *section, uint32_t type, struct cursor body)
{
    uint64_t index = 0;
    if (type == BLOCK_ENHANCED_PACKET) {
        index = read_u32(section, &body);
    } else if (type == BLOCK_OBSOLETE_PACKET) {
        index = read_number(section, &body, 2);
        cursor_skip(&body, 2); /* the count of drops */
    }
    if (index >= section->interfaces.count)
        return damaged(section, "a packet is of an interface that is not described");
    const struct interface *interface = &section->interfaces.items[index];
    struct packet packet = {.link_type = interface->link_type, .interface = interface->identity};
    size_t size;
    if (type == BLOCK_SIMPLE_PACKET) {
        packet.original_size = read_u32(section, &body);
        size = MIN(packet.original_size, interface->snap_length ? interface->snap_length : UINT32_MAX);
    } else {
        uint64_t high = read_u32(section, &body);
        section->time = packet_time(interface, high << 32 | read_u32(section, &body));
        size = read_u32(section, &body);
        packet.original_size = read_u32(section, &body);
    }
    packet.time = section->time;
    packet.bytes = cursor_bytes(&body, size);
    if (body.overrun)
        return damaged(section, "a packet is longer than its block");
    return capture_packet(section->capture, &packet) ? CONTAINER_WHOLE : CONTAINER_FAILED;
}

static enum container_end read_body(struct section *section, uint32_t type, struct cursor body)
{
    switch (type) {
    case PCAPNG_SECTION_HEADER:
        section->interfaces.count = 0;
        cursor_skip(&body, sizeof(uint32_t));
        return read_number(section, &body, 2) == 1 ? CONTAINER_WHOLE
                                                   : damaged(section, "unknown pcapng version");
    case BLOCK_INTERFACE:
        return read_interface(section, body);
    case BLOCK_OBSOLETE_PACKET:
    case BLOCK_SIMPLE_PACKET:
    case BLOCK_ENHANCED_PACKET:
        return read_packet(section, type, body);
    case BLOCK_JOURNAL:
    case BLOCK_CUSTOM:
    case BLOCK_CUSTOM_NO_COPY:
        section->capture->file->frames++; /* Wireshark numbers these among the frames */
        return CONTAINER_WHOLE;
    default:
        return CONTAINER_WHOLE;
    }
}

static enum container_end read_block(struct section *section)
{
    struct source *source = section->capture->source;
    struct cursor head = cursor_over(source_peek(source, BLOCK_MIN));
    if (head.left < BLOCK_MIN)
        return CONTAINER_CUT;
    uint32_t type = read_u32(section, &head);
    struct cursor length_field = cursor_child(&head, sizeof(uint32_t));
    if (type == PCAPNG_SECTION_HEADER) {
        uint32_t magic = cursor_u32(&head);
        section->little_endian = magic != BYTE_ORDER_MAGIC;
        if (section->little_endian && __builtin_bswap32(magic) != BYTE_ORDER_MAGIC)
            return damaged(section, "a section header has no byte-order mark");
    }
    uint32_t length = read_u32(section, &length_field);
    if (length < BLOCK_MIN || length > BLOCK_MAX || length % 4 != 0)
        return damaged(section, "a block has an impossible length");

    struct cursor block = cursor_over(source_take(source, length));
    if (block.left < length)
        return CONTAINER_CUT;
    cursor_skip(&block, 2 * sizeof(uint32_t));
    struct cursor body = cursor_child(&block, length - BLOCK_MIN);
    if (read_u32(section, &block) != length)
        return damaged(section, "the two lengths of a block differ");
    return read_body(section, type, body);
}

enum container_end pcapng_file_read(struct capture *capture)
{
    struct section section = {.capture = capture};
    enum container_end end = read_block(&section);
    if (end == CONTAINER_CUT) {
        error_set(capture->error, "the capture is cut short in its file header");
        return CONTAINER_FAILED;
    }
    while (end == CONTAINER_WHOLE && source_peek(capture->source, 1).size > 0)
        end = read_block(&section);
    VEC_FREE(section.interfaces);
    return end;
}
