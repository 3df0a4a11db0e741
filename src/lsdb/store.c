/* Loads a set of inputs. They are read in the order of their names, so the order given cannot show. */
#include "lsdb/store.h"

#include <inttypes.h>

#include "lsdb/assemble.h"

struct loading {
    VEC(const char *) paths;
    const struct load_options *options;
    struct moment moment;
    struct store *store;
    struct journal *journal;
    struct collector collector;
};

static int compare_paths(const void *left, const void *right)
{
    const char *a = *(const char *const *)left, *b = *(const char *const *)right;
    int order = text_compare_natural(a, b);
    return order != 0 ? order : strcmp(a, b);
}

static int compare_files(const void *a, const void *b)
{
    return compare_paths(&(*(struct input_file *const *)a)->name, &(*(struct input_file *const *)b)->name);
}

static bool read_inputs(struct loading *loading, struct error *error)
{
    collect_free(&loading->collector);
    store_free(loading->store);
    if (loading->journal)
        journal_free(loading->journal);
    loading->store = NEW(struct store);
    loading->collector = (struct collector){
        .reading = &loading->store->reading, .moment = &loading->moment, .journal = loading->journal};
    struct input_options options = {.format = loading->options->format,
                                    .work = loading->options->work,
                                    .on_frame = collect_frame,
                                    .context = &loading->collector};
    FOR_EACH (const char *const, path, loading->paths) {
        if (!input_read(*path, &options, &loading->store->reading, error))
            return false;
    }
    return true;
}

/* Which capture starts first is known only once all have been read. */
static bool read_up_to_moment(struct loading *loading, struct error *error)
{
    if (!read_inputs(loading, error))
        return false;
    if (!moment_correct_origin(&loading->moment, &loading->store->reading))
        return true;
    FOR_EACH (struct input_file *const, file, loading->store->reading.files) {
        if ((*file)->is_stream)
            return FAIL(error, "%s: --at +SECONDS cannot count from another capture on a pipe; give --at %s",
                        (*file)->name, timestamp_text(loading->moment.time).text);
    }
    return read_inputs(loading, error);
}

/* Nothing else is printed after an error, so this one says where the first such line is. */
static bool check_strictly(const struct reading *reading, struct error *error)
{
    FOR_EACH (struct input_file *const, item, reading->files) {
        const struct input_file *file = *item;
        size_t length = strlen(file->name);
        if (file->unread_lines == 0)
            continue;
        const char *first = file->name;
        FOR_EACH (const char *const, warning, reading->warnings) {
            const char *rest = strncmp(*warning, file->name, length) == 0 ? *warning + length : "";
            if (first == file->name && rest[0] == ':' && rest[1] >= '1' && rest[1] <= '9')
                first = *warning;
        }
        return FAIL(error, "%s (--strict refuses %" PRIu64 " unread line%s)", first, file->unread_lines,
                    plural(file->unread_lines));
    }
    return true;
}

static bool load(struct loading *loading, struct error *error)
{
    if (!moment_parse(loading->options->at, &loading->moment, error) || !read_up_to_moment(loading, error))
        return false;
    struct reading *reading = &loading->store->reading;
    if (!moment_check(&loading->moment, reading, error))
        return false;
    if (loading->options->strict && !check_strictly(reading, error))
        return false;
    collect_finish(&loading->collector);
    if (!assemble(loading->store, &loading->collector, error))
        return false;
    SORT(reading->files, compare_files);
    notes_settle(&reading->warnings);
    notes_settle(&reading->assumptions);
    return true;
}

struct store *store_load_journal(const char *const *paths, size_t count, const struct load_options *options,
                                 struct journal *journal, struct error *error)
{
    struct loading loading = {.options = options, .journal = journal};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(loading.paths, paths[i]);
    SORT_UNIQUE(loading.paths, compare_paths);
    if (!load(&loading, error)) {
        store_free(loading.store);
        loading.store = NULL;
    }
    collect_free(&loading.collector);
    VEC_FREE(loading.paths);
    return loading.store;
}

struct store *store_load(const char *const *paths, size_t count, const struct load_options *options,
                         struct error *error)
{
    return store_load_journal(paths, count, options, NULL, error);
}

void store_free(struct store *store)
{
    if (store)
        reading_free(&store->reading);
    free(store);
}
