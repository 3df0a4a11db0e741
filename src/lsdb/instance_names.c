/* Gives each instance a name of its own, from the tags that its parts have. */
#include "lsdb/instances.h"

struct naming {
    uint32_t number; /* as the parts have it so far */
    VEC(const char *) tags;
    struct lsdb lsdb;
};

static int compare_tags(const void *a, const void *b)
{
    return text_compare_natural(*(const char *const *)a, *(const char *const *)b);
}

static int compare_namings(const void *a, const void *b)
{
    return compare_tags(&((const struct naming *)a)->lsdb.instance,
                        &((const struct naming *)b)->lsdb.instance);
}

static bool is_taken(const struct naming *earlier, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(earlier[i].lsdb.instance, name) == 0)
            return true;
    }
    return false;
}

/* The first of its tags that no other instance goes by. */
static void choose_name(struct naming *namings, size_t index, struct reading *reading)
{
    struct naming *naming = &namings[index];
    if (naming->tags.count == 0)
        VEC_PUSH(naming->tags, DEFAULT_INSTANCE);
    SORT_UNIQUE(naming->tags, compare_tags);
    const char *first = naming->tags.items[0], *name = first;
    for (size_t i = 1; is_taken(namings, index, name); i++)
        name = i < naming->tags.count ? naming->tags.items[i]
                                      : arena_printf(&reading->arena, "%s-%zu", first, index + i);
    naming->lsdb.instance = name;
    ARENA_SLICE(&reading->arena, naming->lsdb.tags, naming->tags);
    FOR_EACH (const char *const, tag, naming->tags) {
        if (naming->tags.count > 1 && *tag != name)
            notes_add(
                &reading->assumptions,
                "what one input calls instance %s is taken to be instance %s, since they hold the same LSPs",
                *tag, name);
    }
    VEC_FREE(naming->tags);
}

struct lsdb *instances_name(struct part *parts, size_t part_count, size_t count, struct reading *reading)
{
    struct naming *namings = NEW_ARRAY(struct naming, count);
    for (size_t i = 0; i < part_count; i++) {
        if (parts[i].tag && strcmp(parts[i].tag, DEFAULT_INSTANCE) != 0)
            VEC_PUSH(namings[parts[i].instance].tags, parts[i].tag);
    }
    for (uint32_t i = 0; i < count; i++) {
        namings[i].number = i;
        choose_name(namings, i, reading);
    }
    sort_array(namings, count, sizeof *namings, compare_namings);

    struct lsdb *instances = ARENA_ARRAY(&reading->arena, struct lsdb, count);
    uint32_t *renumbered = NEW_ARRAY(uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        instances[i] = namings[i].lsdb;
        renumbered[namings[i].number] = i;
    }
    for (size_t i = 0; i < part_count; i++)
        parts[i].instance = renumbered[parts[i].instance];
    free(renumbered);
    free(namings);
    return instances;
}
