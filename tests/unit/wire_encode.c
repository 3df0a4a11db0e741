/* The LSP model as bytes. */
#include "support/suite.h"
#include "support/wire.h"
#include "wire/encode.h"

static struct arena arena;

static void check_tlvs(const struct lsp *lsp, const char *expected)
{
    struct out bytes = out_to_memory();
    struct out got = out_to_memory();
    struct out wanted = out_to_memory();
    lsp_encode_tlvs(lsp, &bytes);
    out_hex(&got, (struct bytes){(uint8_t *)bytes.data, bytes.size});
    out_hex(&wanted, hex_bytes(&arena, expected));
    ck_assert_str_eq(out_string(&got), out_string(&wanted));
    out_free(&bytes);
    out_free(&got);
    out_free(&wanted);
}

static struct lsp *through_bytes(const struct lsp *lsp)
{
    struct out out = out_to_memory();
    struct pdu pdu;
    ck_assert(lsp_encode(lsp, &out));
    struct bytes bytes = {(uint8_t *)out.data, out.size};
    ck_assert(pdu_parse(bytes, &pdu));
    ck_assert(lsp->purged ? pdu.checksum == 0 : pdu_checksum_ok(&pdu));
    struct lsp *again = lsp_from_bytes(&arena, bytes);
    out_free(&out);
    ck_assert_uint_eq(again->faults.count, 0);
    return again;
}

START_TEST(everything_in_the_model_comes_back)
{
    const char *tlvs = "0704 0005 0001"
                       "0108 03490001 03490002"
                       "8103 cc8e81"
                       "e504 0000 c002"
                       "8904 721bff5c"
                       "8604 0a000001"
                       "8c10 20010db8000000000000000000000001"
                       "8404 0a000001"
                       "e810 20010db8000000000000000000000001"
                       "020c 00 3f808080 00000000000200"
                       "1622 00000000000301 ffffff 17 0304 00000001 0604 0a000101 0604 0a000201 1203 000014"
                       "de0d 0000 00000000000200 00000a 00"
                       "de0d 0002 00000000000200 00000a 00"
                       "800c c5808080 0a010000 ffff0000"
                       "820c 45808080 00000000 00000000"
                       "871b fe000001 d8 0a0200 12 0108 00000007 00000008 0402 6001 6302 abcd"
                       "eb07 0000 00000001 00"
                       "ec0a 0000000a c0 20 20010db8"
                       "ed0f 0002 0000000a 20 20 20010db8 02 0400"
                       "8a14 00000000000200 01 0a000101 0a000102 00000064"
                       "8a14 00000000000200 00 00000007 00000008 00000065"
                       "8b1c 00000000000200 00 20010db8000000000000000000000001 00000066"
                       "8101 c1"
                       "8902 7232"
                       "f205 0a000001 00";
    struct lsp *lsp = lsp_from_tlvs(&arena, tlvs);
    ck_assert_uint_eq(lsp->faults.count, 0);
    check_tlvs(lsp, tlvs);
    struct lsp *again = through_bytes(lsp);
    ck_assert_uint_eq(again->pdu.size, lsp->pdu.size);
    ck_assert_mem_eq(again->pdu.data, lsp->pdu.data, lsp->pdu.size);
}
END_TEST

START_TEST(the_model_wins_over_raw_sub_tlvs)
{
    struct lsp *lsp =
        lsp_from_tlvs(&arena, "161c 00000000000200 00000a 11 1203 000014 0304 00000001 0604 0a000101"
                              "8712 0000000a 48 0a 0b 0104 00000007 6300 0401 20");
    struct link_attributes link = *lsp->neighbors.items[0].attributes;
    link.te_metric = 99;
    link.local[0] = (struct prefix){0};
    ck_assert(address_parse("10.9.9.9", &link.remote[0]));
    lsp->neighbors.items[0].attributes = &link;
    struct reach_attributes attributes = *lsp->prefixes.items[0].attributes;
    attributes.tags.count = 0;
    lsp->prefixes.items[0].attributes = &attributes;
    lsp->prefixes.items[0].prefix_flags |= PREFIX_FLAG_R;
    check_tlvs(lsp, "161c 00000000000200 00000a 11 1203 000063 0304 00000001 0804 0a090909"
                    "870c 0000000a 48 0a 05 6300 0401 60");
}
END_TEST

START_TEST(authentication_is_never_written)
{
    struct lsp *lsp = lsp_from_tlvs(&arena, "0a03 016162 8503 016162 6301 00");
    ck_assert_uint_eq(lsp->other_tlvs.size, 3);
    lsp->other_tlvs = hex_bytes(&arena, "0a03 016162 8503 016162 6301 00");
    check_tlvs(lsp, "6301 00");
}
END_TEST

START_TEST(an_invalid_mask_stays_invalid)
{
    struct reach reach =
        through_bytes(lsp_from_tlvs(&arena, "800c 0a808080 0a000100 ff00ff00"))->prefixes.items[0];
    ck_assert(reach.flags & REACH_INVALID);
    ck_assert_str_eq(prefix_text(&reach.prefix).text, "10.0.0.0/8");
}
END_TEST

START_TEST(the_header_is_that_of_a_valid_lsp)
{
    struct lsp lsp = {.id = 0x0102030405060708, .level = 1, .attached = true, .overload = true};
    struct lsp *again = through_bytes(&lsp);
    ck_assert(again->id == lsp.id && again->level == 1 && again->is_type == IS_TYPE_L1);
    ck_assert(again->attached && again->overload && !again->partition_repair && !again->purged);
    ck_assert(again->sequence == 1 && again->lifetime == 1200);

    system_id purgers[] = {7, 8};
    lsp = (struct lsp){.level = 2, .sequence = 9, .lifetime = 60, .purged = true, .purgers = {purgers, 2}};
    again = through_bytes(&lsp);
    ck_assert(again->purged && again->sequence == 9 && again->purgers.count == 2);
    ck_assert_mem_eq(again->purgers.items, purgers, sizeof purgers);
}
END_TEST

START_TEST(entries_spill_into_more_tlvs_up_to_the_limit)
{
    /* 28 host routes of 9 bytes fill a TLV of 254, so 257 such TLVs and one of 25 routes leave 3 bytes. */
    const size_t most = 257 * 28 + 25;
    struct reach *prefixes = ARENA_ARRAY(&arena, struct reach, most + 1);
    for (uint32_t i = 0; i <= most; i++)
        prefixes[i] = (struct reach){.prefix = {FAMILY_IPV4, {10, 0, (uint8_t)(i >> 8), (uint8_t)i}, 32},
                                     .tlv = TLV_EXTENDED_IP_REACH,
                                     .metric = i};
    struct lsp lsp = {.level = 2, .prefixes = {prefixes, most}};
    struct lsp *again = through_bytes(&lsp);
    ck_assert_uint_eq(again->pdu.size, LSP_MAX_SIZE - 3);
    ck_assert_uint_eq(again->prefixes.count, most);
    for (size_t i = 0; i < most; i++)
        ck_assert(again->prefixes.items[i].metric == i &&
                  prefix_equal(&again->prefixes.items[i].prefix, &prefixes[i].prefix));

    struct out out = out_to_memory();
    lsp.prefixes.count++;
    ck_assert(!lsp_encode(&lsp, &out));
    ck_assert_uint_eq(out.size, 0);
}
END_TEST

START_TEST(what_does_not_fit_is_cut_and_the_rest_stays_valid)
{
    static const uint32_t many[100];
    struct reach_attributes attributes = {.tags = {many, LENGTH(many)}};
    struct reach reach = {.prefix = {FAMILY_IPV6, {0x20}, 128},
                          .tlv = TLV_MT_IPV6_REACH,
                          .flags = REACH_HAS_PREFIX_FLAGS,
                          .prefix_flags = PREFIX_FLAG_R,
                          .attributes = &attributes};
    struct srlg srlg = {.groups = {many, LENGTH(many)}};
    struct neighbor neighbor = {.tlv = TLV_IS_NEIGHBORS, .metric = 64};
    struct lsp *again = through_bytes(
        &(struct lsp){.level = 2, .prefixes = {&reach, 1}, .srlgs = {&srlg, 1}, .neighbors = {&neighbor, 1}});
    ck_assert_uint_eq(again->prefixes.items[0].prefix_flags, PREFIX_FLAG_R);
    ck_assert_uint_eq(again->prefixes.items[0].attributes->tags.count, (255 - 2 - 23 - 3 - 2) / 4);
    ck_assert_uint_eq(again->srlgs.items[0].groups.count + again->srlgs.items[1].groups.count, LENGTH(many));
    ck_assert_uint_eq(again->neighbors.items[0].metric, 63);
}
END_TEST

int main(void)
{
    const TTest *const tests[] = {
        everything_in_the_model_comes_back,
        the_model_wins_over_raw_sub_tlvs,
        authentication_is_never_written,
        an_invalid_mask_stays_invalid,
        the_header_is_that_of_a_valid_lsp,
        entries_spill_into_more_tlvs_up_to_the_limit,
        what_does_not_fit_is_cut_and_the_rest_stays_valid,
    };
    return run_suite("wire_encode", tests, LENGTH(tests));
}
