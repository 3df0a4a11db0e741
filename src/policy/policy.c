/* Matching a policy's statements against a network. */
#include "policy/policy.h"

static bool has_direction(enum statement_kind kind)
{
    return kind != STATEMENT_SUMMARY && kind != STATEMENT_OWN;
}

static uint64_t statement_hash(enum statement_kind kind, const struct prefix *prefix, uint32_t router)
{
    return hash_mix(prefix_hash(prefix), (uint64_t)kind << 32 | router);
}

static void index_statements(struct policy *policy)
{
    for (uint32_t i = 0; i < policy->statements.count; i++) {
        const struct statement *statement = &policy->statements.items[i];
        const struct prefix *prefix = &statement->range.prefix;
        policy->kinds |= 1U << statement->kind;
        if (prefix->family == FAMILY_NONE)
            continue;
        hash_index_add(&policy->by_prefix, statement_hash(statement->kind, prefix, statement->router), i);
        if (statement->range.longer)
            policy->longer_kinds[family_index(prefix->family)][prefix->length] |= 1U << statement->kind;
        if (statement->kind == STATEMENT_LEAKS)
            hash_index_add(&policy->by_leaker, hash_mix(statement->router, statement->direction), i);
    }
}

/* A router that is not there is no mistake in the file: it may be down, or out of view. */
static bool bind_router(const struct network *network, const char *name, uint32_t *router,
                        struct error *error)
{
    enum lookup lookup = find_router(network, name, router, error);
    if (lookup != LOOKUP_FOUND)
        *router = NONE;
    return lookup != LOOKUP_AMBIGUOUS;
}

static bool bind_statement(struct statement *statement, const struct network *network, struct error *error)
{
    if (statement->router_name && !bind_router(network, statement->router_name, &statement->router, error))
        return false;
    if (statement->kind != STATEMENT_REQUIRE_REACH ||
        find_target(network, statement->subject, statement->router, &statement->scope, &statement->target,
                    error))
        return true;
    statement->target = (struct target){.destination = NONE, .router = NONE};
    return bind_router(network, statement->subject, &statement->target.router, error);
}

struct policy *policy_bind(const struct policy *policy, const struct network *network, struct error *error)
{
    struct policy *bound = NEW(struct policy);
    bound->file = policy->file;
    ARENA_SLICE(&bound->arena, bound->statements, policy->statements);
    FOR_EACH (struct statement, statement, bound->statements) {
        if (!bind_statement(statement, network, error)) {
            error_locate(error, "%s:%u", policy->file, statement->line);
            policy_free(bound);
            return NULL;
        }
    }
    index_statements(bound);
    return bound;
}

void policy_free(struct policy *policy)
{
    if (!policy)
        return;
    hash_index_free(&policy->by_prefix);
    hash_index_free(&policy->by_leaker);
    arena_free(&policy->arena);
    free(policy);
}

const char *router_word(const struct network *network, uint32_t router, struct arena *arena)
{
    const struct identity *identity = node_identity(network, router);
    if (!identity->invented && strcmp(identity->name, identity->label) != 0)
        return arena_printf(arena, "%s", system_id_text(node_system(identity->id)).text);
    return word_quoted(arena, identity->label);
}

bool statement_applies(const struct statement *statement, const struct network *network, uint32_t router,
                       unsigned topology)
{
    return (!statement->router_name || statement->router == router) &&
           scope_has_topology(&statement->scope, topology) &&
           scope_has_node(&statement->scope, network, router);
}

static int compare_destinations(const void *left, const void *right)
{
    const struct destination *a = left;
    const struct destination *b = right;
    return a->topology != b->topology ? ORDER(a->topology, b->topology)
                                      : prefix_compare(&a->prefix, &b->prefix);
}

struct destination_span statement_span(const struct statement *statement, const struct network *network,
                                       unsigned topology)
{
    struct destination key = {.prefix = statement->range.prefix, .topology = (uint16_t)topology};
    uint32_t first = (uint32_t)LOWER_BOUND(network->catalog->destinations, &key, compare_destinations);
    struct destination_span span = {first, first};
    while (scope_has_topology(&statement->scope, topology) && span.end < network->destination_count) {
        const struct destination *next = destination_at(network, span.end);
        if (next->topology != topology || !range_holds(&statement->range, &next->prefix))
            break;
        span.end = statement->range.longer ? next->end : span.end + 1;
    }
    return span;
}

static bool answers(const struct statement *statement, const struct network *network,
                    struct policy_query query)
{
    const struct destination *destination = destination_at(network, query.destination);
    return statement->kind == query.kind &&
           (!has_direction(query.kind) || statement->direction == query.direction) &&
           range_holds(&statement->range, &destination->prefix) &&
           statement_applies(statement, network, query.router, destination->topology);
}

const struct statement *policy_search(const struct policy *policy, const struct network *network,
                                      struct policy_query query,
                                      bool (*each)(void *, const struct statement *), void *context)
{
    const struct prefix *prefix = &destination_at(network, query.destination)->prefix;
    for (int length = prefix->length; length >= 0; length--) {
        if (length < prefix->length &&
            !(policy->longer_kinds[family_index(prefix->family)][length] >> query.kind & 1))
            continue;
        struct prefix key = prefix_shorten(prefix, (unsigned)length);
        const uint32_t routers[] = {query.router, NONE};
        for (size_t i = 0; i < LENGTH(routers); i++) {
            struct hash_probe probe =
                hash_probe(&policy->by_prefix, statement_hash(query.kind, &key, routers[i]));
            for (uint32_t at; (at = hash_next(&probe)) != NONE;) {
                const struct statement *statement = &policy->statements.items[at];
                if (answers(statement, network, query) && (!each || each(context, statement)))
                    return statement;
            }
        }
    }
    return NULL;
}

bool policy_owns(const struct policy *policy, const struct network *network, uint32_t router,
                 uint32_t destination, unsigned level)
{
    return policy_find(policy, network, (struct policy_query){STATEMENT_OWN, LEAK_UP, router, destination}) ||
           (level == 2 &&
            policy_find(policy, network,
                        (struct policy_query){STATEMENT_SUMMARY, LEAK_UP, router, destination}));
}

bool policy_states_leaks(const struct policy *policy, const struct network *network, uint32_t router,
                         enum direction direction, unsigned topology)
{
    if (!policy)
        return false;
    struct hash_probe probe = hash_probe(&policy->by_leaker, hash_mix(router, direction));
    for (uint32_t at; (at = hash_next(&probe)) != NONE;) {
        const struct statement *statement = &policy->statements.items[at];
        if (statement->direction == direction && statement_applies(statement, network, router, topology))
            return true;
    }
    return false;
}

/* A summary's prefix is always in the catalog, so it is among the destination's parents. */
const struct statement *policy_summarises(const struct policy *policy, const struct network *network,
                                          uint32_t router, uint32_t destination)
{
    const struct statement *found = NULL;
    while (policy && !found && (destination = destination_at(network, destination)->parent) != NONE)
        found = policy_find(policy, network,
                            (struct policy_query){STATEMENT_SUMMARY, LEAK_UP, router, destination});
    return found;
}
