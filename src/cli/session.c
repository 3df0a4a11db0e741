/* What a command works on. */
#include "cli/session.h"

#include "cli/terminal.h"

#pragma weak store_load
#pragma weak store_free

struct session {
    struct store *store;
};

struct session *session_new(void)
{
    return NEW(struct session);
}

void session_free(struct session *session)
{
    if (session->store)
        store_free(session->store);
    free(session);
}

const struct arguments *session_arguments(const struct invocation *invocation)
{
    return &invocation->arguments;
}

const struct store *session_store(struct invocation *invocation)
{
    struct session *session = invocation->session;
    const struct arguments *arguments = session_arguments(invocation);
    struct load_options options = {option_text(arguments, OPT_INPUT_FORMAT), option_text(arguments, OPT_AT),
                                   option_text(arguments, OPT_STRICT) != NULL, invocation->work};
    session->store =
        store_load(arguments->operands.items, arguments->operands.count, &options, &invocation->error);
    if (session->store)
        print_warnings(&session->store->reading.warnings);
    return session->store;
}

bool session_databases(struct invocation *invocation, struct lsdb_list *databases)
{
    const struct store *store = session_store(invocation);
    if (!store)
        return false;
    const char *wanted = option_text(&invocation->arguments, OPT_INSTANCE);
    *databases =
        (struct lsdb_list){ARENA_ARRAY(&invocation->arena, const struct lsdb *, store->instances.count), 0};
    FOR_EACH (const struct lsdb, lsdb, store->instances) {
        if (lsdb->lsps.count > 0 && (!wanted || text_same(wanted, lsdb->instance)))
            databases->items[databases->count++] = lsdb;
    }
    return databases->count > 0 || FAIL(&invocation->error, "no LSP in the input");
}
