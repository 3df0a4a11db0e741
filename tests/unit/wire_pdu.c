/* Headers, the checksum, and the models that PDUs fill. */
#include "support/suite.h"
#include "support/wire.h"

#define LAN_HELLO_HEADER "831b0106 0f010002 fd 000000000001 0009 LLLL c0 00000000000203"
#define CSNP_HEADER "83210100 18010000 LLLL 000000000001 00 0000000000000000 ffffffffffffffff"
#define LSP_HEADER "831b0100 12010000 LLLL 0000 0000000000020304 80000001 abcd dd"

static struct arena arena;
static const struct describe_options plain;

static struct bytes pdu_of(const char *header, const char *tlvs)
{
    return pdu_around(&arena, header, hex_bytes(&arena, tlvs));
}

static struct hello hello_of(const char *header, const char *tlvs)
{
    struct pdu pdu;
    struct hello hello;
    ck_assert(pdu_parse(pdu_of(header, tlvs), &pdu));
    hello_decode(&pdu, &arena, &hello);
    return hello;
}

START_TEST(each_header_is_decoded_and_refused_when_cut)
{
    static const char *const headers[][2] = {
        {LAN_HELLO_HEADER,
         "L1 LAN hello, source 0000.0000.0001, circuit type 1 (L1), hold time 9 s, priority 64, "
         "lan id 0000.0000.0002.03, max areas 2, length 27"},
        {P2P_HELLO_HEADER,
         "P2P hello, source 0000.0000.0001, circuit type 3 (L1L2), hold time 30 s, circuit id 7, length 20"},
        {LSP_HEADER,
         "L1 LSP, 0000.0000.0002.03-04, sequence 0x80000001, lifetime 0 s, checksum 0xabcd, is type 1 (L1), "
         "purged, attached, overload, partition repair, attached delay, attached error, length 27"},
        {CSNP_HEADER, "L1 CSNP, source 0000.0000.0001, start lsp id 0000.0000.0000.00-00, "
                      "end lsp id ffff.ffff.ffff.ff-ff, length 33"},
        {PSNP_HEADER, "L2 PSNP, source 0000.0000.0001, length 17"},
    };
    for (size_t i = 0; i < LENGTH(headers); i++) {
        struct bytes whole = pdu_of(headers[i][0], "");
        ck_assert_str_eq(pdu_text(&arena, whole, &plain), headers[i][1]);
        for (size_t size = 0; size < whole.size; size++) {
            struct pdu pdu;
            ck_assert(!pdu_parse((struct bytes){whole.data, size}, &pdu) && pdu.cut);
            ck_assert_str_eq(pdu.fault, "the PDU ends within its header");
        }
    }
}
END_TEST

START_TEST(a_bad_header_says_where_and_why)
{
    static const char *const cases[][2] = {
        {"82110100 1b010000 0011 00000000000100", "offset 0: not an IS-IS PDU"},
        {"83120100 1b010000 0011 00000000000100", "offset 1: the header length is wrong for the PDU type"},
        {"83110200 1b010000 0011 00000000000100", "offset 2: the version is not 1"},
        {"83110108 1b010000 0011 00000000000100", "offset 3: system IDs are not 6 bytes long"},
        {"83110100 1f010000 0011 00000000000100", "offset 4: not a hello, LSP, CSNP or PSNP"},
        {"83110100 1b020000 0011 00000000000100", "offset 5: the version is not 1"},
        {"83110100 1b010000 0010 00000000000100", "offset 8: the PDU length is less than the header's"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++)
        ck_assert_pstr_eq(strstr(pdu_text(&arena, hex_bytes(&arena, cases[i][0]), &plain), "offset"),
                          cases[i][1]);
}
END_TEST

START_TEST(the_pdu_length_ends_it_and_a_shortfall_is_marked)
{
    struct pdu pdu;
    ck_assert(pdu_parse(hex_bytes(&arena, "83110100 1b010000 0013 00000000000100 0900 0000"), &pdu));
    ck_assert(!pdu.cut && pdu.bytes.size == 19 && pdu.tlvs.left == 2);

    struct bytes whole = lsp_around(&arena, hex_bytes(&arena, "89[7231] 87[00000001 00]"));
    struct bytes cut = {whole.data, whole.size - 7};
    ck_assert(pdu_parse(cut, &pdu) && pdu.cut && !pdu_checksum_ok(&pdu));
    ck_assert(lsp_from_bytes(&arena, cut)->unknown & LSP_ENTRIES_UNKNOWN);
    ck_assert_ptr_nonnull(strstr(pdu_text(&arena, cut, &plain), "length 38, cut at 31"));
}
END_TEST

/* The receiver's test of ISO 8473 annex C. */
static bool sums_to_zero(struct bytes lsp)
{
    unsigned c0 = 0, c1 = 0;
    for (size_t i = 12; i < lsp.size; i++) {
        c0 = (c0 + lsp.data[i]) % 255;
        c1 = (c1 + c0) % 255;
    }
    return c0 == 0 && c1 == 0;
}

START_TEST(the_checksum_agrees_with_the_plain_sums)
{
    uint64_t seed = 1;
    for (size_t round = 0; round < 1600; round++) {
        size_t size = round < 1590 ? round : 65535 - 27 - (round - 1590);
        uint8_t *tlvs = ARENA_ARRAY(&arena, uint8_t, size);
        for (size_t i = 0; i < size; i++)
            tlvs[i] = round % 3 ? (uint8_t)random_below(&seed, 256) : 0xFF;
        struct bytes lsp = lsp_around(&arena, (struct bytes){tlvs, size});
        struct pdu pdu;
        ck_assert(sums_to_zero(lsp) && pdu_parse(lsp, &pdu) && pdu_checksum_ok(&pdu));

        ((uint8_t *)lsp.data)[12 + random_below(&seed, (uint32_t)lsp.size - 12)] =
            (uint8_t)random_below(&seed, 256);
        ck_assert(pdu_parse(lsp, &pdu) && pdu_checksum_ok(&pdu) == sums_to_zero(lsp));
    }
    struct pdu zero;
    ck_assert(pdu_parse(pdu_of("831b0100 14010000 LLLL 04b0 0000000000000000 00000000 0000 00", ""), &zero));
    ck_assert(sums_to_zero(zero.bytes) && !pdu_checksum_ok(&zero));
}
END_TEST

START_TEST(entries_that_routing_ignores_are_kept_as_sent)
{
    struct lsp *lsp = lsp_from_tlvs(&arena, "de[0000 00000000000200 00000a[]] 17[00000000000300 00000a[]]"
                                            "80[4a808080 0a000000 ff000000 0a808080 0a000000 ff00ff00]"
                                            "ed[0000 0000000a c0 00]");
    ck_assert_uint_eq(lsp->neighbors.count, 1);
    ck_assert(lsp->neighbors.items[0].tlv == TLV_MT_IS_REACH && lsp->neighbors.items[0].topology == 0);
    ck_assert_uint_eq(lsp->prefixes.count, 3);
    ck_assert_uint_eq(lsp->prefixes.items[0].flags, REACH_EXTERNAL_METRIC);
    ck_assert_uint_eq(lsp->prefixes.items[1].flags, REACH_INVALID);
    ck_assert_uint_eq(lsp->prefixes.items[2].flags, REACH_DOWN | REACH_EXTERNAL);
    ck_assert_uint_eq(lsp->prefixes.items[2].tlv, TLV_MT_IPV6_REACH);
}
END_TEST

START_TEST(only_an_entrys_own_sub_tlvs_describe_it)
{
    struct lsp *lsp =
        lsp_from_tlvs(&arena, "16[00000000000200 00000a [10[0000 12[000063]] 06[0a000001] 06[0a000002]]]"
                              "1b[0000 00000001 00 00 08 fc [01[00000005] 04[40]]]"
                              "87[0000000a 40 [01[00000007] 01[00000008]]]");
    const struct link_attributes *link = lsp->neighbors.items[0].attributes;
    ck_assert(!link->has_te_metric);
    ck_assert_str_eq(address_text(&link->local[0]).text, "10.0.0.1");
    ck_assert_uint_eq(lsp->prefixes.count, 1);
    ck_assert_uint_eq(lsp->prefixes.items[0].flags, 0);
    ck_assert_uint_eq(lsp->prefixes.items[0].attributes->tags.count, 2);
    ck_assert_uint_eq(lsp->prefixes.items[0].attributes->tags.items[1], 8);
}
END_TEST

START_TEST(a_malformed_tlv_is_skipped_from_there_on_and_the_rest_is_used)
{
    struct lsp *lsp = lsp_from_tlvs(&arena, "87[00000001 08 0a 00000002 21 0b0000000000] 86[0a0000]"
                                            "16[00000000000200 00000a [06[0a] 08[0a000002]]] 89[7231] ec");
    ck_assert_uint_eq(lsp->prefixes.count, 1);
    ck_assert_str_eq(address_text(&lsp->neighbors.items[0].attributes->remote[0]).text, "10.0.0.2");
    ck_assert_str_eq(lsp->hostname, "r1");
    static const struct tlv_fault faults[] = {
        {135, 35, "a prefix is longer than an address"},
        {134, 46, "too short for its type"},
        {22, 64, "a sub-TLV is too short for its type"},
        {236, 77, "runs past the end of the PDU"},
    };
    ck_assert_uint_eq(lsp->faults.count, LENGTH(faults));
    for (size_t i = 0; i < LENGTH(faults); i++) {
        ck_assert_uint_eq(lsp->faults.items[i].tlv, faults[i].tlv);
        ck_assert_uint_eq(lsp->faults.items[i].offset, faults[i].offset);
        ck_assert_str_eq(lsp->faults.items[i].cause, faults[i].cause);
    }
}
END_TEST

START_TEST(a_purge_tells_only_who_sent_it)
{
    struct lsp *lsp =
        lsp_from_bytes(&arena, pdu_of(LSP_HEADER, "0d[01 000000000007] 89[7237] 87[00000001 00]"));
    ck_assert(lsp->purged && lsp->prefixes.count == 0 && lsp->purgers.count == 1 &&
              lsp->purgers.items[0] == 7);
    ck_assert_str_eq(lsp->hostname, "r7");
}
END_TEST

START_TEST(a_hello_fills_its_model)
{
    struct hello hello =
        hello_of(P2P_HELLO_HEADER, "f0[00 00000102 000000000002 00000009] d3[01] e5[0000 0002]"
                                   "84[0a000001] e9[20010db8000000000000000000000001]"
                                   "10[03 000064 [12[000005]]]");
    ck_assert(hello.sender == 1 && hello.levels == 3 && hello.hold_time == 30 && hello.restarting);
    ck_assert(hello.has_neighbor && hello.neighbor == 2 && hello.circuit_id == 258);
    ck_assert(hello.topologies.count == 2 && hello.topologies.items[1] == 2 && hello.addresses.count == 2);
    ck_assert(hello.reverse_metric_count == 1 && hello.reverse.offset == 100 && hello.reverse.te_offset == 5);
    ck_assert(hello.reverse.whole_lan && hello.reverse.unreachable && hello.reverse.has_te_offset);

    hello = hello_of(P2P_HELLO_HEADER, "f0[02] 10[00 000001 []] 10[00 000002 []]");
    ck_assert(!hello.has_neighbor && hello.circuit_id == 7 && hello.reverse_metric_count == 2);
    /* RFC 8500 2: with two TE metrics the whole TLV is ignored. */
    hello = hello_of(LAN_HELLO_HEADER, "10[00 000001 [12[000001] 12[000002]]] 10[00 000001 05]");
    ck_assert(hello.lan_id == 0x203 && hello.levels == 1 && hello.reverse_metric_count == 0);
}
END_TEST

static void keep_mention(void *last, const struct lsp_mention *mention)
{
    *(struct lsp_mention *)last = *mention;
}

START_TEST(an_snp_names_its_lsps_and_instance)
{
    struct pdu pdu;
    struct lsp_mention last = {0};
    ck_assert(pdu_parse(pdu_of(CSNP_HEADER, "07[0102 0000] 09[04af 0000000000020103 0000010a beef]"), &pdu));
    snp_decode(&pdu, keep_mention, &last);
    ck_assert(last.id == 0x20103 && last.sequence == 266 && last.lifetime == 1199 && last.checksum == 0xBEEF);
    ck_assert_uint_eq(last.level, 1);
    ck_assert_str_eq(pdu_instance(&pdu).text, "iid-258");
    ck_assert(pdu_parse(pdu_of(P2P_HELLO_HEADER, "07[0000]"), &pdu));
    ck_assert_str_eq(pdu_instance(&pdu).text, "");
}
END_TEST

/* Whichever one byte is damaged, and wherever the PDU is cut. */
START_TEST(a_password_is_in_no_description)
{
    struct bytes whole =
        pdu_of(P2P_HELLO_HEADER, "fa[aabb] 89[7231] 0a[01 68756e74657232736563726574] 81[cc]"
                                 "08[000000000000000000000000000000000000000000000000000000000000"
                                 "000000000000000000000000000000000000000000000000000000000000"
                                 "000000000000000000000000000000000000000000000000000000000000"
                                 "000000000000000000000000000000000000000000000000000000000000]");
    ck_assert_ptr_nonnull(strstr(pdu_text(&arena, whole, &(struct describe_options){.show_secrets = true}),
                                 "password hunter2secret"));
    static const char *const leaks[] = {"hunter", "secret,", "2secr", "68756e74", "73656372", "726574"};
    for (size_t at = 0; at < 48; at++) {
        for (unsigned value = 0; value <= 256; value++) {
            struct arena scratch = {0};
            uint8_t *data = arena_copy(&scratch, whole.data, whole.size, 1);
            data[at] = (uint8_t)value;
            const char *text =
                pdu_text(&scratch, (struct bytes){data, value < 256 ? whole.size : at}, &plain);
            for (size_t i = 0; i < LENGTH(leaks); i++) {
                if (strstr(text, leaks[i]))
                    ck_abort_msg("byte %zu as %u: %s", at, value, text);
            }
            arena_free(&scratch);
        }
    }
}
END_TEST

int main(void)
{
    const TTest *const tests[] = {
        each_header_is_decoded_and_refused_when_cut,
        a_bad_header_says_where_and_why,
        the_pdu_length_ends_it_and_a_shortfall_is_marked,
        the_checksum_agrees_with_the_plain_sums,
        entries_that_routing_ignores_are_kept_as_sent,
        only_an_entrys_own_sub_tlvs_describe_it,
        a_malformed_tlv_is_skipped_from_there_on_and_the_rest_is_used,
        a_purge_tells_only_who_sent_it,
        a_hello_fills_its_model,
        an_snp_names_its_lsps_and_instance,
        a_password_is_in_no_description,
    };
    return run_suite("wire_pdu", tests, LENGTH(tests));
}
