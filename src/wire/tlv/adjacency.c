/* TLVs with which a hello sets up or steers an adjacency. */
#include "wire/tlv/families.h"

const struct value_name circuit_type_names[] = {{1, "L1"}, {2, "L2"}, {3, "L1L2"}, {0}};

/* RFC 5303 3.1. Each field is there only if those before it are. */
void decode_three_way(struct decoder *d, struct cursor *value)
{
    static const struct value_name states[] = {{0, "up"}, {1, "initializing"}, {2, "down"}, {0}};
    size_t size = value->left;
    if (size != 1 && size != 5 && size != 11 && size != 15) {
        decode_fault(d, d->tlv->offset, "its length does not fit its layout");
        return;
    }
    struct hello unused = {0};
    struct hello *hello = d->hello && d->hello->hello->pdu_type == PDU_P2P_HELLO ? d->hello->hello : &unused;
    show_named(d, "state", cursor_u8(value), states);
    if (value->left > 0) {
        hello->circuit_id = cursor_u32(value);
        show_number(d, "circuit_id", hello->circuit_id);
    }
    if (value->left > 0) {
        hello->has_neighbor = true;
        hello->neighbor = cursor_number(value, SYSTEM_ID_SIZE);
        show_as(d, "neighbor", FIELD_SYSTEM_ID, hello->neighbor);
    }
    if (value->left > 0)
        show_number(d, "neighbor_circuit_id", cursor_u32(value));
}

#define RESTART_REQUEST 0x01

/* The flags of RFC 8706 3.2. */
void decode_restart(struct decoder *d, struct cursor *value)
{
    static const struct value_name names[] = {
        {RESTART_REQUEST, "restart_request"}, {0x02, "restart_ack"},
        {0x04, "suppress_adjacency"},         {0x08, "planned_restart"},
        {0x10, "planned_restart_ack"},        {0},
    };
    uint8_t flags = cursor_u8(value);
    show_flags(d, flags, 1, names);
    if (d->hello && flags & RESTART_REQUEST)
        d->hello->hello->restarting = true;
}

#define REVERSE_WHOLE_LAN 0x01
#define REVERSE_UNREACHABLE 0x02 /* the first draft's S: sub-TLVs follow */

/* RFC 8500 2, and section 2 of draft-ietf-isis-reverse-metric-00. */
void decode_reverse_metric(struct decoder *d, struct cursor *value)
{
    bool draft = d->options.reverse_metric_rules == REVERSE_METRIC_DRAFT;
    uint8_t flags = cursor_u8(value);
    struct reverse_metric reverse = {.offset = cursor_u24(value),
                                     .whole_lan = flags & REVERSE_WHOLE_LAN,
                                     .unreachable = flags & REVERSE_UNREACHABLE};
    show_number(d, "metric", reverse.offset);
    show_bits(d, "flags", flags, 1);
    show_flag(d, "whole_lan", reverse.whole_lan);
    show_flag(d, "unreachable", reverse.unreachable && !draft);
    if (draft)
        show_flag(d, "sub_tlvs_present", reverse.unreachable);
    if (d->lsp)
        d->lsp->lsp.has_reverse_metric = true;

    struct link_attributes link = {0};
    d->te_metrics = 0;
    /* cppcheck-suppress autoVariables */
    d->link = &link;
    decode_layout(d, value, LAYOUT(COUNTED_SUB_TLVS(reverse_metric_sub_tlvs)));
    d->link = NULL;
    if (d->te_metrics > 1)
        decode_fault(d, d->tlv->offset, "has more than one TE metric");
    reverse.has_te_offset = link.has_te_metric;
    reverse.te_offset = link.te_metric;

    struct hello *hello = d->hello && !d->fault.cause && value->left == 0 ? d->hello->hello : NULL;
    if (hello && hello->reverse_metric_count == 0)
        hello->reverse = reverse;
    if (hello && hello->reverse_metric_count < UINT8_MAX)
        hello->reverse_metric_count++;
}

/* ISO 10589 9.5. The bytes may be anything, such as what a buffer held before. */
void decode_padding(struct decoder *d, struct cursor *value)
{
    show_as(d, "size", FIELD_SIZE, cursor_bytes(value, value->left).size);
}
