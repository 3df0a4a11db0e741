/* What a command works on. All is kept for the shell's next command, while what it rests on stays. */
#include "cli/session.h"

#include "cli/terminal.h"

struct instance {
    struct subject subject;
    struct out applied; /* the rules and changes that `subject` is for */
};

struct session {
    const struct arguments *shell;
    struct store *store;
    struct instance *instances; /* beside the store's */
    struct policy *policy;
    struct scenario scenario;
    size_t own_changes; /* at the end of the scenario: the running command's */
    bool prepared;      /* the running command's policy and changes have been read */
};

struct session *session_new(void)
{
    return NEW(struct session);
}

static void forget_changes(struct instance *instance)
{
    changed_free(instance->subject.changed);
    notes_free(&instance->subject.assumptions);
    out_free(&instance->applied);
    instance->subject = (struct subject){.model = instance->subject.model};
}

static void forget_model(struct instance *instance)
{
    forget_changes(instance);
    model_free(instance->subject.model);
    instance->subject.model = NULL;
}

static void forget_policy(struct session *session)
{
    for (size_t i = 0; session->store && i < session->store->instances.count; i++)
        forget_model(&session->instances[i]);
    policy_free(session->policy);
    session->policy = NULL;
}

void session_free(struct session *session)
{
    forget_policy(session);
    free(session->instances);
    scenario_free(&session->scenario);
    if (session->store)
        store_free(session->store);
    free(session);
}

const struct arguments *session_arguments(const struct invocation *invocation)
{
    return invocation->session->shell ? invocation->session->shell : &invocation->arguments;
}

/* The arguments that give an option: the invocation's, if they do. */
static const struct arguments *giver_of(const struct invocation *invocation, enum option option)
{
    return has_option(invocation, option) ? &invocation->arguments : session_arguments(invocation);
}

const char *session_option(const struct invocation *invocation, enum option option)
{
    return option_text(giver_of(invocation, option), option);
}

struct load_options session_load_options(const struct invocation *invocation)
{
    return (struct load_options){session_option(invocation, OPT_INPUT_FORMAT),
                                 session_option(invocation, OPT_AT),
                                 session_option(invocation, OPT_STRICT) != NULL, invocation->work};
}

static struct store *session_load(struct invocation *invocation, const char *const *paths, size_t count)
{
    struct load_options options = session_load_options(invocation);
    struct store *store = store_load(paths, count, &options, &invocation->error);
    if (store)
        print_warnings(&store->reading.warnings);
    return store;
}

static bool asks_to_load(const struct invocation *invocation)
{
    return has_option(invocation, OPT_AT) || has_option(invocation, OPT_INPUT_FORMAT) ||
           has_option(invocation, OPT_STRICT);
}

static bool fits_shell(struct invocation *invocation)
{
    const struct session *session = invocation->session;
    const struct command *command = invocation->command;
    const char *chosen = option_text(session->shell, OPT_INSTANCE);
    const char *wanted = option_text(&invocation->arguments, OPT_INSTANCE);
    if (!command->operands && invocation->arguments.operands.count > 0) {
        const char *operand = invocation->arguments.operands.items[0];
        return FAIL(&invocation->error, "unexpected '%s': %s", operand,
                    strspn(operand, "|>") > 0 ? "there are no pipes here, but -o FILE writes to a file"
                                              : "the shell has loaded its inputs, so its commands take none");
    }
    if (!command->operands && asks_to_load(invocation))
        return FAIL(&invocation->error,
                    "the shell has loaded its inputs; give --at, --strict or --input-format when it starts");
    if (chosen && wanted && !text_same(chosen, wanted) && session->scenario.changes.count > 0)
        return FAIL(&invocation->error, "the changes are to instance '%s'; 'reset' drops them", chosen);
    return true;
}

bool session_begin_command(struct invocation *invocation)
{
    /* A command with inputs of its own loads them in a session of its own, which has not read the policy. */
    const enum option inherited[] = {invocation->command->operands ? OPT_POLICY : OPT_INPUT_FORMAT,
                                     OPT_INSTANCE, OPT_REVERSE_METRIC_RULES, OPT_COLOR, OPT_JOBS};
    const struct arguments *shell = invocation->session->shell;
    if (!shell)
        return true;
    if (!fits_shell(invocation))
        return false;
    for (size_t i = 0; i < LENGTH(inherited); i++) {
        const char *value = option_text(shell, inherited[i]);
        if (value && !has_option(invocation, inherited[i]))
            VEC_PUSH(invocation->arguments.options, (struct given_option){inherited[i], value});
    }
    return true;
}

const struct store *session_store(struct invocation *invocation)
{
    struct session *session = invocation->session;
    const struct arguments *arguments = session_arguments(invocation);
    if (arguments->operands.count == 0) {
        error_set(&invocation->error,
                  "no input: name a capture, a dump or a snapshot; see 'isiscope %s --help'",
                  invocation->command->name);
        return NULL;
    }
    if (!session->store) {
        session->store = session_load(invocation, arguments->operands.items, arguments->operands.count);
        if (session->store)
            session->instances = NEW_ARRAY(struct instance, session->store->instances.count);
    }
    return session->store;
}

bool session_choose(struct invocation *invocation, const struct store *store, bool single,
                    struct lsdb_list *databases)
{
    return choose_databases(store, session_option(invocation, OPT_INSTANCE), single, &invocation->arena,
                            databases, &invocation->error);
}

struct scenario *session_scenario(struct session *session)
{
    return &session->scenario;
}

static bool read_scenario(struct scenario *scenario, const char *path, struct error *error)
{
    size_t before = scenario->changes.count;
    bool ok = scenario_read(scenario, path, error);
    if (ok && scenario->changes.count == before)
        print_warning("%s: holds no change", path);
    return ok;
}

static bool read_changes(struct invocation *invocation)
{
    struct session *session = invocation->session;
    size_t before = session->scenario.changes.count;
    bool ok = true;
    FOR_EACH (const struct given_option, given, invocation->arguments.options) {
        if (ok && given->option == OPT_CHANGE)
            ok = scenario_add(&session->scenario, given->value, &invocation->error);
        if (ok && given->option == OPT_SCENARIO)
            ok = read_scenario(&session->scenario, given->value, &invocation->error);
    }
    session->own_changes = session->scenario.changes.count - before;
    return ok;
}

/* The shell's policy is read once. One that a command names is read each time, so that edits show. */
static bool read_policy(struct invocation *invocation)
{
    struct session *session = invocation->session;
    const char *path = session_option(invocation, OPT_POLICY);
    const char *name = path ? text_printable(&invocation->arena, text_bytes(path)) : NULL;
    bool current = session->policy ? name && strcmp(name, session->policy->file) == 0 : !path;
    if (current && !has_option(invocation, OPT_POLICY))
        return true;
    forget_policy(session);
    session->policy = path ? policy_read(path, &invocation->error) : NULL;
    if (session->policy && session->policy->statements.count == 0)
        print_warning("%s: holds no statement", name);
    return !path || session->policy;
}

static bool prepare(struct invocation *invocation)
{
    bool first = !invocation->session->prepared;
    invocation->session->prepared = true;
    return !first || (read_changes(invocation) && read_policy(invocation));
}

void session_end_command(struct session *session)
{
    session->scenario.changes.count -= session->own_changes;
    session->own_changes = 0;
    session->prepared = false;
}

bool session_begin_shell(struct invocation *invocation)
{
    struct subject_list subjects;
    if (!session_subjects(invocation, &subjects))
        return false;
    /* As the input spells it, so that it can be compared and shown. */
    if (has_option(invocation, OPT_INSTANCE) && subjects.count == 1)
        VEC_PUSH(invocation->arguments.options,
                 (struct given_option){OPT_INSTANCE, subjects.items[0]->network->lsdb.instance});
    invocation->session->shell = &invocation->arguments;
    invocation->session->own_changes = 0;
    session_end_command(invocation->session);
    return true;
}

bool session_change_options(struct invocation *invocation, struct change_options *options)
{
    unsigned rules = REVERSE_METRIC_RFC8500;
    bool ok = option_choice(giver_of(invocation, OPT_REVERSE_METRIC_RULES), OPT_REVERSE_METRIC_RULES,
                            REVERSE_METRIC_CHOICES, &rules, &invocation->error);
    *options = (struct change_options){(enum reverse_metric_rules)rules, invocation->work};
    return ok;
}

static void note_assumptions(const struct store *store, struct subject *subject)
{
    append_assumptions(store, subject->model, subject->changed, &subject->assumptions);
    size_t moved = subject->changed ? subject->changed->moved_leaks.count : 0;
    if (moved > 0)
        notes_add(&subject->assumptions, "%zu leaked advertisement%s derived again; 'whatif' lists each",
                  moved, moved == 1 ? " moves when" : "s move when");
}

static bool apply_changes(struct invocation *invocation, struct subject *subject,
                          const struct change_options *options)
{
    const struct scenario *scenario = &invocation->session->scenario;
    if (scenario->changes.count > 0) {
        model_prepare(subject->model, &invocation->work);
        subject->changed = model_apply(subject->model, scenario->changes.items, scenario->changes.count,
                                       options, &invocation->error);
        if (!subject->changed || work_stopped(&invocation->work))
            return false;
        if (!subject->changed->settled)
            print_warning(UNSETTLED_WARNING);
    }
    subject->routing = subject->changed ? &subject->changed->routing : &subject->model->routing;
    subject->network = subject->routing->network;
    note_assumptions(invocation->session->store, subject);
    return true;
}

static const struct subject *subject_of(struct invocation *invocation, const struct lsdb *lsdb)
{
    struct session *session = invocation->session;
    struct instance *instance = &session->instances[lsdb - session->store->instances.items];
    struct change_options options;
    if (!session_change_options(invocation, &options))
        return NULL;
    if (instance->subject.model && !model_covers(instance->subject.model, &session->scenario))
        forget_model(instance);
    if (!instance->subject.model)
        instance->subject.model = model_build(lsdb, session->policy, &session->scenario, &invocation->error);
    if (!instance->subject.model)
        return NULL;

    struct out wanted = out_to_memory();
    out_number(&wanted, options.rules);
    FOR_EACH (const struct change, change, session->scenario.changes)
        out_printf(&wanted, "\n%s", change->text);
    if (instance->subject.network && strcmp(out_string(&wanted), out_string(&instance->applied)) == 0) {
        out_free(&wanted);
        return &instance->subject;
    }
    forget_changes(instance);
    instance->applied = wanted;
    return apply_changes(invocation, &instance->subject, &options) ? &instance->subject : NULL;
}

static bool find_subjects(struct invocation *invocation, bool single, struct subject_list *subjects)
{
    struct lsdb_list databases;
    if (!prepare(invocation) || !session_store(invocation) ||
        !session_choose(invocation, invocation->session->store,
                        single || invocation->session->scenario.changes.count > 0, &databases))
        return false;
    *subjects = (struct subject_list){
        ARENA_ARRAY(&invocation->arena, const struct subject *, databases.count), databases.count};
    for (size_t i = 0; i < databases.count; i++) {
        subjects->items[i] = subject_of(invocation, databases.items[i]);
        if (!subjects->items[i])
            return false;
    }
    return true;
}

bool session_subjects(struct invocation *invocation, struct subject_list *subjects)
{
    return find_subjects(invocation, false, subjects);
}

const struct subject *session_subject(struct invocation *invocation)
{
    struct subject_list subjects;
    return find_subjects(invocation, true, &subjects) ? subjects.items[0] : NULL;
}

bool session_databases(struct invocation *invocation, struct lsdb_list *databases)
{
    struct subject_list subjects;
    if (!session_subjects(invocation, &subjects))
        return false;
    *databases = (struct lsdb_list){ARENA_ARRAY(&invocation->arena, const struct lsdb *, subjects.count),
                                    subjects.count};
    for (size_t i = 0; i < subjects.count; i++)
        databases->items[i] = &subjects.items[i]->network->lsdb;
    return true;
}
