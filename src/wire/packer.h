/* Writing TLVs, for the encoder. */
#ifndef WIRE_PACKER_H
#define WIRE_PACKER_H

#include "wire/lsp.h"
#include "wire/tlv.h"

/* Part of a TLV's value. What is put beyond its size is dropped. */
struct piece {
    size_t size;
    uint8_t data[TLV_MAX_LENGTH];
};

static inline struct bytes piece_bytes(const struct piece *piece)
{
    return (struct bytes){piece->data, piece->size};
}

static inline void put_bytes(struct piece *piece, struct bytes bytes)
{
    size_t size = MIN(bytes.size, sizeof piece->data - piece->size);
    if (size > 0)
        memcpy(piece->data + piece->size, bytes.data, size);
    piece->size += size;
}

static inline void put_number(struct piece *piece, uint64_t number, size_t size)
{
    while (size-- > 0 && piece->size < sizeof piece->data)
        piece->data[piece->size++] = (uint8_t)(number >> size * 8);
}

/* The bytes that its length needs: none for "no address". */
static inline void put_prefix(struct piece *piece, const struct prefix *prefix)
{
    put_bytes(piece, (struct bytes){prefix->bytes, (prefix->length + 7U) / 8});
}

/* Each gives the sub-TLVs of an entry, in at most `room` bytes. */
struct piece link_sub_tlv_bytes(const struct link_attributes *link, size_t room);
struct piece reach_sub_tlv_bytes(const struct reach *reach, size_t room);

#endif
