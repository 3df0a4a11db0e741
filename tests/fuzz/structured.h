/* What the JSON and XML fuzzers share: whatever is read must make a snapshot that reads back. */
#ifndef TESTS_FUZZ_STRUCTURED_H
#define TESTS_FUZZ_STRUCTURED_H

#include "input/dump/structured/structured.h"
#include "render/pcap.h"
#include "render/snapshot.h"

static void export_again(const struct reading *reading)
{
    struct lsdb lsdb = {.instance = "default",
                        .lsps = {(const struct lsp **)reading->lsps.items, reading->lsps.count}};
    const struct lsdb *list = &lsdb;
    struct out out = out_to_memory();
    struct reading again = {0};
    struct input_file file = {.name = "again"};
    struct error error;
    if (reading->extras.count > 0) {
        lsdb.hellos.items = reading->extras.items[0].hellos.items;
        lsdb.hellos.count = reading->extras.items[0].hellos.count;
    }
    render_snapshot(&out, &list, 1, &reading->assumptions);
    if (!structured_read(text_bytes(out_string(&out)), NULL, &file, &again, &error) ||
        again.lsps.count != reading->lsps.count)
        abort();
    (void)render_pcap(&out, &list, 1, &again.warnings, &error);
    reading_free(&again);
    out_free(&out);
}

/* Text of the other syntax is left to the other fuzzer. */
static void fuzz_structured(const uint8_t *data, size_t size, char opener)
{
    if (size == 0 || !memchr(data, opener, size))
        return;
    uint8_t *copy = memcpy(NEW_ARRAY(uint8_t, size + 1), data, size);
    struct bytes text = {copy, size};
    struct reading reading = {0};
    struct input_file file = {.name = "fuzz"};
    struct error error;
    if (structured_recognise(text) && structured_read(text, NULL, &file, &reading, &error))
        export_again(&reading);
    reading_free(&reading);
    free(copy);
}

#endif
