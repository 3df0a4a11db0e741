/* Real captures with seeded damage: each is refused with a cause, or loads into a well-formed database. */
#include <stdio.h>
#include <unistd.h>

#include "lsdb/store.h"
#include "support/suite.h"
#include "whatif/timeline/timeline.h"

#define ROUNDS 300
#define SIZE_READ 32768

static void damage(uint64_t *seed, uint8_t *bytes, uint32_t size)
{
    static const uint8_t edges[] = {0, 1, 0x7F, 0x83, 0xFF};
    uint32_t reach = random_below(seed, 4) == 0 ? MIN(size, 256) : size;
    for (uint32_t count = 1 + random_below(seed, 24); count > 0; count--) {
        uint8_t edge = edges[random_below(seed, LENGTH(edges))];
        bytes[random_below(seed, reach)] = random_below(seed, 2) ? edge : (uint8_t)random_below(seed, 256);
    }
}

static void check_instance(const struct lsdb *lsdb, const struct journal *journal, uint32_t instance)
{
    FOR_EACH (const struct lsp *const, lsp, lsdb->lsps)
        ck_assert(lsdb_find(lsdb, (*lsp)->level, (*lsp)->id) == *lsp);
    struct timeline timeline;
    timeline_build(&timeline,
                   &(struct timeline_query){.journal = journal, .lsdb = lsdb, .instance = instance});
    for (size_t i = 1; i < timeline.events.count; i++)
        ck_assert(timeline.events.items[i - 1].source.time <= timeline.events.items[i].source.time);
    timeline_free(&timeline);
}

static bool loads(const uint8_t *bytes, size_t size)
{
    FILE *file = tmpfile();
    ck_assert(file && fwrite(bytes, 1, size, file) == size && fseek(file, 0, SEEK_SET) == 0);
    ck_assert(dup2(fileno(file), STDIN_FILENO) >= 0);
    struct error error = {{0}};
    struct journal journal = {0};
    struct store *store =
        store_load_journal(&(const char *){"-"}, 1, &(struct load_options){0}, &journal, &error);
    bool loaded = store != NULL;
    ck_assert_msg(loaded || strstr(error.message, "standard input: ") == error.message, "%s", error.message);
    for (uint32_t i = 0; loaded && i < store->instances.count; i++)
        check_instance(&store->instances.items[i], &journal, i);
    store_free(store);
    journal_free(&journal);
    fclose(file);
    return loaded;
}

static void mutate(const char *path)
{
    static uint8_t original[SIZE_READ], bytes[SIZE_READ];
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file, "cannot open %s; run this from the top of the tree", path);
    uint32_t size = (uint32_t)fread(original, 1, sizeof original, file);
    fclose(file);
    uint64_t seed = 1;
    unsigned loaded = 0;
    for (int round = 0; round < ROUNDS; round++) {
        memcpy(bytes, original, size);
        damage(&seed, bytes, size);
        loaded += loads(bytes, size);
    }
    ck_assert(loaded > ROUNDS / 4 && loaded < ROUNDS);
}

START_TEST(damaged_captures)
{
    mutate("tests/cases/lab/lans/events.pcap");
    mutate("tests/cases/lab/flat-p2p/capture.pcapng");
    mutate("tests/cases/lab/flat-p2p/cooked-v2.pcap");
}
END_TEST

int main(void)
{
    const TTest *tests[] = {damaged_captures};
    return run_suite("capture_mutation", tests, LENGTH(tests));
}
