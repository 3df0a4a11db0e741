/* Takes its input as a capture file, through the readers, the merge and the timeline. */
#include <stdio.h>
#include <unistd.h>

#include "input/capture/capture.h"
#include "lsdb/store.h"
#include "whatif/timeline/timeline.h"

static void load(const char *path)
{
    struct error error;
    struct journal journal = {0};
    struct store *store = store_load_journal(&path, 1, &(struct load_options){0}, &journal, &error);
    for (uint32_t i = 0; store && i < store->instances.count; i++) {
        struct timeline timeline = {0};
        struct timeline_query query = {
            .journal = &journal, .lsdb = &store->instances.items[i], .instance = i, .audits = true};
        timeline_build(&timeline, &query);
        timeline_select(&timeline, NULL, 0);
        timeline_free(&timeline);
    }
    store_free(store);
    journal_free(&journal);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bool is_gzip = size > 0 && data[0] == 0x1F;
    if (!is_gzip && !capture_format((struct bytes){data, size}))
        return -1; /* dumps have fuzzers of their own */
    FILE *file = tmpfile();
    if (!file || fwrite(data, 1, size, file) != size || fseek(file, 0, SEEK_SET) != 0 ||
        dup2(fileno(file), STDIN_FILENO) < 0)
        abort();
    load("-");
    fclose(file);
    return 0;
}
