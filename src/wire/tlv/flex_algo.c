/* The definition of a flexible algorithm (RFC 9350), and its later constraints. */
#include "wire/tlv/families.h"

/* RFC 8667 3.2. */
const struct value_name algorithm_names[] = {{0, "SPF"}, {1, "strict SPF"}, {0}};
const struct value_name metric_type_names[] = {
    {0, "IGP"}, {1, "min delay"}, {2, "TE"}, {3, "bandwidth"}, {0}};

static const struct value_name definition_flags[] = {{0x80, "prefix_metric"}, {0}};
static const struct value_name bandwidth_flags[] = {{0x80, "interface_group"}, {0}};

static void decode_definition_flags(struct decoder *d, struct cursor *value)
{
    /* Bits that are not sent are clear. */
    show_flags(d, value->left > 0 ? cursor_u8(value) : 0, 1, definition_flags);
}

/* clang-format off */
#define ADMIN_GROUPS(name, reference) \
    TLV(name, reference, SINGLE, REPEATING(0, 4), VALUES("admin_groups", FIELD_BITS, 4))

const struct tlv_table flex_algorithm_sub_tlvs = {"flex-algorithm", "in capability sub-TLV 26", {
    [1] = ADMIN_GROUPS("Exclude Admin Group", "RFC 9350"),
    [2] = ADMIN_GROUPS("Include-Any Admin Group", "RFC 9350"),
    [3] = ADMIN_GROUPS("Include-All Admin Group", "RFC 9350"),
    [4] = TLV("Definition Flags", "RFC 9350", SINGLE, AT_LEAST(0), CALL(decode_definition_flags),
              OPTIONAL, REST("more_flags")),
    [5] = TLV("Exclude SRLG", "RFC 9350", SINGLE, REPEATING(0, 4), VALUES("srlgs", FIELD_NUMBER, 4)),
    [6] = TLV("Exclude Minimum Bandwidth", "RFC 9843", SINGLE, EXACTLY(4), BANDWIDTH("bandwidth")),
    [7] = TLV("Exclude Maximum Delay", "RFC 9843", SINGLE, EXACTLY(3), VALUE("delay", FIELD_MICROSECONDS, 3)),
    [8] = TLV("Reference Bandwidth", "RFC 9843", 0, EXACTLY(9), FLAGS(1, bandwidth_flags), BANDWIDTH("reference"),
              BANDWIDTH("granularity")),
    [9] = TLV("Bandwidth Threshold", "RFC 9843", 0, REPEATING(8, 7), FLAGS(1, bandwidth_flags),
              ENTRIES("entries", BANDWIDTH("bandwidth"), NUMBER("metric", 3))),
    [10] = ADMIN_GROUPS("Exclude Reverse Admin Group", "RFC 9917"),
    [11] = ADMIN_GROUPS("Include-Any Reverse Admin Group", "RFC 9917"),
    [12] = ADMIN_GROUPS("Include-All Reverse Admin Group", "RFC 9917"),
}};

const struct tlv_spec flex_algorithm_definition =
    SPEC("Flexible Algorithm Definition", "RFC 9350", 0, AT_LEAST(4), NUMBER("algorithm", 1),
         NAMED("metric_type", 1, metric_type_names), NAMED("calculation_type", 1, algorithm_names),
         NUMBER("priority", 1), SUB_TLVS(flex_algorithm_sub_tlvs));
/* clang-format on */
