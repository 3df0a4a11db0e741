/* The C API: loading a network, and changing it. */
#include "api/handles.h"

struct settings {
    const char *instance;
    const char *policy;
    const char *rules;
    const char *jobs;
    struct load_options load;
};

static bool take_option(const char *option, struct settings *settings, struct error *error)
{
    const struct {
        const char *start;
        const char **value;
    } valued[] = {
        {"--instance=", &settings->instance},
        {"--policy=", &settings->policy},
        {"--at=", &settings->load.at},
        {"--input-format=", &settings->load.format},
        {"--reverse-metric-rules=", &settings->rules},
        {"--jobs=", &settings->jobs},
    };
    for (size_t i = 0; i < LENGTH(valued); i++) {
        if (strncmp(option, valued[i].start, strlen(valued[i].start)) == 0) {
            *valued[i].value = option + strlen(valued[i].start);
            return true;
        }
    }
    if (strcmp(option, "--strict") != 0)
        return FAIL(error, "unknown option '%s'; libisiscope(3) lists them, as in --policy=FILE", option);
    settings->load.strict = true;
    return true;
}

static bool read_options(const char *const *options, struct settings *settings,
                         struct change_options *changing, struct error *error)
{
    *settings = (struct settings){.rules = "rfc8500", .jobs = "1"};
    for (; options && *options; options++) {
        if (!take_option(*options, settings, error))
            return false;
    }
    uint64_t jobs;
    if (!text_to_number(settings->jobs, MOST_JOBS, &jobs) || jobs == 0)
        return FAIL(error, "--jobs takes a number from 1 to %d, not '%s'", MOST_JOBS, settings->jobs);
    bool draft = text_same(settings->rules, "draft");
    if (!draft && !text_same(settings->rules, "rfc8500"))
        return FAIL(error, "--reverse-metric-rules takes rfc8500|draft, not '%s'", settings->rules);
    settings->load.work.jobs = (unsigned)jobs;
    *changing =
        (struct change_options){draft ? REVERSE_METRIC_DRAFT : REVERSE_METRIC_RFC8500, settings->load.work};
    return true;
}

static void spell_system_ids(struct loaded *loaded)
{
    const struct network *network = loaded->model->network;
    loaded->system_ids = ARENA_ARRAY(&loaded->arena, const char *, network->router_count);
    for (uint32_t router = 0; router < network->router_count; router++) {
        const struct identity *identity = node_identity(network, router);
        if (!identity->invented)
            loaded->system_ids[router] =
                arena_printf(&loaded->arena, "%s", system_id_text(node_system(identity->id)).text);
    }
}

static bool load(struct loaded *loaded, const char *const *paths, size_t count, const char *const *options,
                 struct error *error)
{
    struct settings settings;
    struct lsdb_list databases;
    if (count == 0)
        return FAIL(error, "no input: name a capture, a dump or a snapshot");
    if (!read_options(options, &settings, &loaded->options, error))
        return false;
    loaded->policy = settings.policy ? policy_read(settings.policy, error) : NULL;
    if (settings.policy && !loaded->policy)
        return false;
    loaded->store = store_load(paths, count, &settings.load, error);
    if (!loaded->store ||
        !choose_databases(loaded->store, settings.instance, true, &loaded->arena, &databases, error))
        return false;
    loaded->lsdb = databases.items[0];
    loaded->model = model_build(loaded->lsdb, loaded->policy, NULL, error);
    if (loaded->model)
        spell_system_ids(loaded);
    return loaded->model != NULL;
}

static void release(struct loaded *loaded)
{
    if (atomic_fetch_sub(&loaded->users, 1) > 1)
        return;
    model_free(loaded->model);
    policy_free(loaded->policy);
    store_free(loaded->store);
    pthread_mutex_destroy(&loaded->preparing);
    arena_free(&loaded->arena);
    free(loaded);
}

static isiscope_network *network_on(struct loaded *loaded)
{
    isiscope_network *network = NEW(isiscope_network);
    network->loaded = loaded;
    atomic_fetch_add(&loaded->users, 1);
    return network;
}

/* Warnings can quote a policy's or a change's words, which nothing has escaped yet. */
static void make_printable(struct notes *notes)
{
    FOR_EACH (const char *, note, *notes)
        *note = text_printable(&notes->arena, text_bytes(*note));
}

static void add_notes(isiscope_network *network)
{
    const struct loaded *loaded = network->loaded;
    const struct changed *changed = network->changed;
    notes_append(&network->warnings, &loaded->store->reading.warnings);
    append_assumptions(loaded->store, loaded->model, changed, &network->assumptions);
    if (changed) {
        if (!changed->settled)
            notes_add(&network->warnings, UNSETTLED_WARNING);
        FOR_EACH (const struct moved_leak, leak, changed->moved_leaks)
            VEC_PUSH(network->assumptions,
                     moved_leak_text(changed->network, leak, &network->assumptions.arena));
    }
    make_printable(&network->warnings);
    make_printable(&network->assumptions);
}

/* Completes the network or, without `ok`, frees it. */
static isiscope_network *finish(isiscope_network *network, bool ok, const struct error *why,
                                isiscope_error **error)
{
    if (!ok) {
        hand_over_error(why, error);
        isiscope_network_free(network);
        return NULL;
    }
    network->routing = network->changed ? &network->changed->routing : &network->loaded->model->routing;
    add_notes(network);
    return network;
}

isiscope_network *isiscope_load(const char *const *paths, size_t count, const char *const *options,
                                isiscope_error **error)
{
    struct error why;
    struct loaded *loaded = NEW(struct loaded);
    pthread_mutex_init(&loaded->preparing, NULL);
    bool ok = load(loaded, paths, count, options, &why);
    return finish(network_on(loaded), ok, &why, error);
}

static const struct model *prepared_model(isiscope_network *network, struct error *error)
{
    struct loaded *loaded = network->loaded;
    if (model_covers(loaded->model, &network->scenario)) {
        pthread_mutex_lock(&loaded->preparing);
        model_prepare(loaded->model, &loaded->options.work);
        pthread_mutex_unlock(&loaded->preparing);
        return loaded->model;
    }
    network->own_model = model_build(loaded->lsdb, loaded->policy, &network->scenario, error);
    if (network->own_model)
        model_prepare(network->own_model, &loaded->options.work);
    return network->own_model;
}

static bool apply(isiscope_network *network, struct error *error)
{
    const struct scenario *scenario = &network->scenario;
    const struct model *model = prepared_model(network, error);
    if (model)
        network->changed = model_apply(model, scenario->changes.items, scenario->changes.count,
                                       &network->loaded->options, error);
    return network->changed != NULL;
}

/* What is inferred rests on the unchanged network, so the earlier changes are applied again with the new. */
isiscope_network *isiscope_apply(const isiscope_network *network, const char *const *changes, size_t count,
                                 isiscope_error **error)
{
    struct error why;
    isiscope_network *made = network_on(network->loaded);
    bool ok = true;
    FOR_EACH (const struct change, change, network->scenario.changes)
        ok = ok && scenario_add(&made->scenario, change->text, &why);
    for (size_t i = 0; i < count; i++)
        ok = ok && scenario_add(&made->scenario, changes[i], &why);
    ok = ok && (made->scenario.changes.count == 0 || apply(made, &why));
    return finish(made, ok, &why, error);
}

void isiscope_network_free(isiscope_network *network)
{
    if (!network)
        return;
    notes_free(&network->warnings);
    notes_free(&network->assumptions);
    changed_free(network->changed);
    model_free(network->own_model);
    scenario_free(&network->scenario);
    release(network->loaded);
    free(network);
}

size_t isiscope_warning_count(const isiscope_network *network)
{
    return network->warnings.count;
}

const char *isiscope_warning(const isiscope_network *network, size_t index)
{
    return ITEM_OR(network->warnings, index, NULL);
}

size_t isiscope_assumption_count(const isiscope_network *network)
{
    return network->assumptions.count;
}

const char *isiscope_assumption(const isiscope_network *network, size_t index)
{
    return ITEM_OR(network->assumptions, index, NULL);
}
