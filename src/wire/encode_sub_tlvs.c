/* Merges an entry's raw sub-TLVs with the model's fields, which win. */
#include "wire/packer.h"

/* What the model says of one type of sub-TLV. */
struct override {
    struct piece value;
    uint8_t type;
    bool present;
    bool sole; /* the value stands for every sub-TLV of the type, not for the first alone */
    bool placed;
};

static void add(struct piece *to, uint8_t type, struct bytes value, size_t room)
{
    if (to->size + 2 + value.size > room)
        return;
    put_number(to, type, 1);
    put_number(to, value.size, 1);
    put_bytes(to, value);
}

static struct piece merge(struct bytes raw, struct override *overrides, size_t count, size_t room)
{
    /* The model's fields get their room first. */
    size_t reserved = 0;
    for (size_t i = 0; i < count; i++)
        reserved += overrides[i].present ? 2 + overrides[i].value.size : 0;

    struct piece merged = {0};
    struct cursor tlvs = cursor_over(raw);
    for (struct tlv tlv; tlv_next(&tlvs, &tlv) && !tlv.cut;) {
        size_t i = 0;
        while (i < count && overrides[i].type != tlv.type)
            i++;
        if (i == count || (overrides[i].placed && !overrides[i].sole)) {
            add(&merged, tlv.type, cursor_rest(&tlv.value), room - MIN(room, reserved));
        } else if (overrides[i].present && !overrides[i].placed) {
            add(&merged, tlv.type, piece_bytes(&overrides[i].value), room);
            overrides[i].placed = true;
            reserved -= 2 + overrides[i].value.size;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (overrides[i].present && !overrides[i].placed)
            add(&merged, overrides[i].type, piece_bytes(&overrides[i].value), room);
    }
    return merged;
}

static struct override address_override(uint8_t type, const struct prefix *address)
{
    struct override override = {.type = type, .present = address->family != FAMILY_NONE};
    put_bytes(&override.value, (struct bytes){address->bytes, family_bits(address->family) / 8});
    return override;
}

static struct override number_override(uint8_t type, bool present, uint64_t number, size_t size)
{
    struct override override = {.type = type, .present = present};
    put_number(&override.value, number, size);
    return override;
}

struct piece link_sub_tlv_bytes(const struct link_attributes *link, size_t room)
{
    if (!link)
        return (struct piece){0};
    struct override overrides[] = {
        number_override(SUB_LINK_IDS, link->has_ids, (uint64_t)link->local_id << 32 | link->remote_id, 8),
        address_override(SUB_IPV4_INTERFACE, &link->local[0]),
        address_override(SUB_IPV4_NEIGHBOR, &link->remote[0]),
        address_override(SUB_IPV6_INTERFACE, &link->local[1]),
        address_override(SUB_IPV6_NEIGHBOR, &link->remote[1]),
        number_override(SUB_TE_METRIC, link->has_te_metric, MIN(link->te_metric, MAX_LINK_METRIC), 3),
    };
    return merge(link->sub_tlvs, overrides, LENGTH(overrides), room);
}

static struct override flags_override(const struct reach *reach, struct bytes raw)
{
    struct override override =
        number_override(SUB_PREFIX_FLAGS, reach->flags & REACH_HAS_PREFIX_FLAGS, reach->prefix_flags, 1);
    /* The model has only the first byte, which need not have been sent. */
    struct cursor tlvs = cursor_over(raw);
    struct tlv tlv;
    if (tlv_find(&tlvs, SUB_PREFIX_FLAGS, &tlv)) {
        if (tlv.length == 0 && reach->prefix_flags == 0)
            override.value.size = 0;
        cursor_skip(&tlv.value, 1);
        put_bytes(&override.value, cursor_rest(&tlv.value));
    }
    return override;
}

struct piece reach_sub_tlv_bytes(const struct reach *reach, size_t room)
{
    static const struct reach_attributes none;
    const struct reach_attributes *attributes = reach->attributes ? reach->attributes : &none;
    struct override overrides[] = {
        {.type = SUB_TAGS, .present = attributes->tags.count > 0, .sole = true},
        flags_override(reach, attributes->sub_tlvs),
    };
    size_t taken = 2 + (overrides[1].present ? 2 + overrides[1].value.size : 0);
    for (size_t i = 0; i < attributes->tags.count && taken + 4 * (i + 1) <= room; i++)
        put_number(&overrides[0].value, attributes->tags.items[i], 4);
    return merge(attributes->sub_tlvs, overrides, LENGTH(overrides), room);
}
