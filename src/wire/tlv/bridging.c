/* TRILL and SPB. Their sub-TLVs are named, and shown as bytes. */
#include "wire/tlv/families.h"

/* RFC 7176 2.5. A size of 0 stands for a MAC address. */
void decode_trill_neighbors(struct decoder *d, struct cursor *value)
{
    static const struct value_name names[] = {{0x80, "failed"}, {0x40, "oomf"}, {0}};
    uint8_t head = cursor_u8(value);
    uint8_t size = head & 0x1F ? head & 0x1F : MAC_SIZE;
    show_flag(d, "smallest", head & 0x80);
    show_flag(d, "largest", head & 0x40);
    if (value->left % (3U + size) != 0) {
        decode_fault(d, d->tlv->offset, "its length does not fit its layout");
        return;
    }
    decode_layout(d, value,
                  LAYOUT(ENTRIES("entries", FLAGS(1, names), NUMBER("mtu", 2),
                                 VALUE("neighbor", size == MAC_SIZE ? FIELD_MAC : FIELD_BYTES, size))));
}

/* clang-format off */
const struct tlv_table group_address_sub_tlvs = {"group-address", "in TLV 142", {
    [1] = NAME_ONLY("GMAC-ADDR", "RFC 7176"),
    [2] = NAME_ONLY("GIP-ADDR", "RFC 7176"),
    [3] = NAME_ONLY("GIPV6-ADDR", "RFC 7176"),
    [4] = NAME_ONLY("GLMAC-ADDR", "RFC 7176"),
    [5] = NAME_ONLY("GLIP-ADDR", "RFC 7176"),
    [6] = NAME_ONLY("GLIPV6-ADDR", "RFC 7176"),
}};

const struct tlv_table port_capability_sub_tlvs = {"port-capability", "in TLV 143", {
    [1] = NAME_ONLY("VLAN-FLAGs", "RFC 7176"),
    [2] = NAME_ONLY("Enabled-VLANs", "RFC 7176"),
    [3] = NAME_ONLY("AppointedFwrdrs", "RFC 7176"),
    [4] = NAME_ONLY("SPB-MCID", "RFC 6329"),
    [5] = NAME_ONLY("SPB-Digest", "RFC 6329"),
    [6] = NAME_ONLY("SPB-B-VID", "RFC 6329"),
    [7] = NAME_ONLY("PORT-TRILL-VER", "RFC 7176"),
    [8] = NAME_ONLY("VLANs-Appointed", "RFC 7176"),
}};

const struct tlv_table mt_capability_sub_tlvs = {"mt-capability", "in TLV 144", {
    [1] = NAME_ONLY("SPB-Inst", "RFC 6329"),
    [2] = NAME_ONLY("SPB-I-OALG", "RFC 6329"),
    [3] = NAME_ONLY("SPBM-SI", "RFC 6329"),
    [4] = NAME_ONLY("SPBV-ADDR", "RFC 6329"),
    TRILL_CAPABILITIES,
    [21] = NAME_ONLY("Topology", "RFC 7813"),
    [22] = NAME_ONLY("Hop", "RFC 7813"),
    [23] = NAME_ONLY("Bandwidth Constraint", "RFC 7813"),
    [24] = NAME_ONLY("Bandwidth Assignment", "RFC 7813"),
    [25] = NAME_ONLY("Timestamp", "RFC 7813"),
}};
/* clang-format on */
