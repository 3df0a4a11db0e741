/* The field writers' own formatting, held against the plain functions of base/ and the C library. */
#include <inttypes.h>
#include <stdio.h>

#include "base/hash.h"
#include "base/timestamp.h"
#include "render/values.h"
#include "support/suite.h"

#define ROUNDS 50000

static void check_value(struct field field, const char *expected)
{
    char text[VALUE_MAX];
    *(field.kind == FIELD_NUMBER ? put_decimal(text, field.number) : put_plain_value(text, &field)) = '\0';
    if (strcmp(text, expected) != 0)
        ck_abort_msg("%s, not %s", text, expected);
}

START_TEST(numbers_ids_and_times)
{
    for (uint64_t round = 0; round < ROUNDS; round++) {
        uint64_t number = hash_mix(0, round) >> round % 64;
        char decimal[32];
        snprintf(decimal, sizeof decimal, "%" PRIu64, number);
        check_value((struct field){.number = number}, decimal);
        check_value((struct field){.kind = FIELD_LSP_ID, .number = number}, lsp_id_text(number).text);
        check_value((struct field){.kind = FIELD_NODE_ID, .number = number >> 8},
                    node_id_text(number >> 8).text);
        check_value((struct field){.kind = FIELD_SYSTEM_ID, .number = number >> 16},
                    system_id_text(number >> 16).text);
        /* Every day up to 2106, which takes in 2100 and its missing leap day. */
        uint64_t time = round * 86400 * SECOND + number % (86400 * SECOND);
        time -= round % 2 ? time % 1000 : 0;
        check_value((struct field){.kind = FIELD_TIME, .number = time}, timestamp_text((int64_t)time).text);
    }
}
END_TEST

START_TEST(addresses_and_prefixes)
{
    uint64_t seed = 1;
    for (unsigned round = 0; round < ROUNDS; round++) {
        uint8_t bytes[16];
        for (unsigned group = 0; group < 8; group++) {
            unsigned value = round >> group & 1       ? 0
                             : random_below(&seed, 4) ? random_below(&seed, 65536)
                                                      : 0xFFFF;
            value >>= random_below(&seed, 4) * 4;
            bytes[2 * group] = (uint8_t)(value >> 8);
            bytes[2 * group + 1] = (uint8_t)value;
        }
        struct prefix prefix = prefix_make(round % 5 ? FAMILY_IPV6 : FAMILY_IPV4,
                                           (struct bytes){bytes, sizeof bytes}, random_below(&seed, 400));
        check_value((struct field){.kind = FIELD_ADDRESS, .prefix = &prefix}, address_text(&prefix).text);
        check_value((struct field){.kind = FIELD_PREFIX, .prefix = &prefix}, prefix_text(&prefix).text);
    }
}
END_TEST

int main(void)
{
    const TTest *const tests[] = {numbers_ids_and_times, addresses_and_prefixes};
    return run_suite("wire_values", tests, LENGTH(tests));
}
