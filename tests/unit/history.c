/* A history, fed in any order, against a router that takes the same copies in as time goes by. */
#include "lsdb/history.h"

#include "support/suite.h"

#define COPIES 10

/* Each has a version of its own, and they come by rising time. */
static void make_copies(uint64_t *seed, struct lsp_mention *copies)
{
    int64_t time = SECOND;
    for (uint16_t i = 0; i < COPIES; i++) {
        bool purge = random_below(seed, 3) == 0;
        time += (1 + random_below(seed, 90)) * SECOND;
        copies[i] = (struct lsp_mention){.source.time = time,
                                         .sequence = random_below(seed, 8) * COPIES + i,
                                         .lifetime = (uint16_t)(purge ? 0 : 1 + random_below(seed, 200))};
    }
}

static uint32_t held_by_a_router(const struct lsp_mention *copies)
{
    const struct lsp_mention *held = copies;
    for (const struct lsp_mention *copy = copies; copy < copies + COPIES; copy++) {
        bool forgotten = copy->source.time > held->source.time + (held->lifetime + 60) * SECOND;
        if (forgotten || copy->sequence > held->sequence)
            held = copy;
    }
    return held->sequence;
}

START_TEST(order_does_not_matter)
{
    uint64_t seed = 1;
    for (int round = 0; round < 20000; round++) {
        struct lsp_mention copies[COPIES];
        struct history history = {0};
        make_copies(&seed, copies);
        uint32_t expected = held_by_a_router(copies);
        for (uint32_t left = COPIES; left > 0; left--) {
            struct lsp_mention *next = &copies[random_below(&seed, left)];
            struct copy seen = copy_seen(next);
            history_add(&history, &seen);
            *next = copies[left - 1];
        }
        ck_assert_uint_eq(history_winner(&history, NULL)->header.sequence, expected);
        history_free(&history);
    }
}
END_TEST

START_TEST(rising_numbers_leave_one_copy)
{
    struct history history = {0};
    for (uint32_t i = 1; i <= 1000; i++) {
        struct copy seen =
            copy_seen(&(struct lsp_mention){.source.time = i / 3, .sequence = i, .lifetime = 1200});
        history_add(&history, &seen);
    }
    ck_assert_uint_eq(history.count, 1);
    history_free(&history);
}
END_TEST

int main(void)
{
    const TTest *tests[] = {order_does_not_matter, rising_numbers_leave_one_copy};
    return run_suite("history", tests, LENGTH(tests));
}
