/* Reads any bytes as a text dump and resolves its names. No label may be left. */
#include "input/dump/resolve.h"
#include "input/dump/text/text.h"

static void check_resolved(const struct lsp *lsp)
{
    bool labelled = lsp->label;
    FOR_EACH (const struct neighbor, neighbor, lsp->neighbors)
        labelled |= neighbor->label != NULL;
    FOR_EACH (const struct srlg, srlg, lsp->srlgs)
        labelled |= srlg->label != NULL;
    if (labelled || (lsp->level != 1 && lsp->level != 2))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct reading reading = {0};
    struct input_file file = {.name = "fuzz"};
    struct clean_text text = dump_clean((struct bytes){data, size});
    text_read(&text, NULL, &file, &reading);
    free(text.text);
    names_resolve(&reading, NULL, 0);
    FOR_EACH (struct lsp *, lsp, reading.lsps)
        check_resolved(*lsp);
    reading_free(&reading);
    return 0;
}
