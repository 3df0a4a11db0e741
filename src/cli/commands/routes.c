/* isiscope routes */
#include "render/routes.h"
#include "cli/selection.h"
#include "cli/terminal.h"
#include "render/ordered.h"

struct tables {
    VEC(uint32_t) routers;
    struct rib_filter filter;
    struct rib *ribs;
    table_writer *write;
};

static void write_table(void *context, unsigned worker, size_t index, struct out *out)
{
    struct tables *tables = context;
    tables->write(out, &tables->ribs[worker], tables->routers.items[index], &tables->filter, index == 0);
}

static void write_tables(struct invocation *invocation, const struct subject *subject, struct tables *tables)
{
    unsigned jobs = work_jobs(&invocation->work);
    struct links *links =
        links_build(subject->network, tables->routers.count == 1 ? tables->routers.items[0] : NONE);
    tables->ribs = NEW_ARRAY(struct rib, jobs);
    for (unsigned i = 0; i < jobs; i++)
        tables->ribs[i] = rib_new(subject->routing, links);
    write_ordered(invocation->out, &invocation->work, tables->routers.count, write_table, tables);
    for (unsigned i = 0; i < jobs; i++)
        rib_free(&tables->ribs[i]);
    free(tables->ribs);
    links_free(links);
}

static void write_routes(struct invocation *invocation, const struct subject *subject, struct tables *tables)
{
    if (format_is(invocation, "json")) {
        struct json json = routes_json_begin(invocation->out);
        tables->write = routes_json;
        write_tables(invocation, subject, tables);
        json.has_member = tables->routers.count > 0;
        json_end_array(&json);
        json_notes(&json, "assumptions", &subject->assumptions);
        json_end_document(&json);
    } else if (format_is(invocation, "csv")) {
        tables->write = routes_csv;
        write_tables(invocation, subject, tables);
        print_warnings(&subject->assumptions);
    } else {
        tables->write = routes_text;
        write_tables(invocation, subject, tables);
        if (tables->routers.count == 0)
            out_text(invocation->out,
                     "No router has a live LSP with fragment number 0 there, so there are no routes.\n");
        text_notes(invocation->out, "Assumptions", &subject->assumptions, listed(invocation));
    }
}

static enum status run(struct invocation *invocation)
{
    struct tables tables = {0};
    const char *prefix = option_text(&invocation->arguments, OPT_PREFIX);
    if (has_option(invocation, OPT_FROM) == has_option(invocation, OPT_ALL))
        return REFUSE(invocation, "routes needs either --from ROUTER or --all");
    if (prefix && !prefix_parse(prefix, &tables.filter.prefix))
        return REFUSE(invocation, "--prefix takes a prefix or an address, not '%s'", prefix);
    tables.filter.longest_match = prefix && !strchr(prefix, '/');

    const struct subject *subject = session_subject(invocation);
    uint32_t from;
    if (!subject || !select_scope(invocation, &subject, 1, &tables.filter.scope) ||
        !select_router(invocation, OPT_FROM, subject->network, &from))
        return STATUS_UNUSABLE;
    const struct scope *scope = &tables.filter.scope;
    for (uint32_t router = 0; router < subject->network->router_count; router++) {
        bool present = scope->level ? node_in_level(subject->network, router, scope->level)
                                    : node_exists(subject->network, router);
        if (scope_has_node(scope, subject->network, router) && (from == NONE ? present : router == from))
            VEC_PUSH(tables.routers, router);
    }
    write_routes(invocation, subject, &tables);
    VEC_FREE(tables.routers);
    return STATUS_DONE;
}

const struct command routes_command = {
    .name = "routes",
    .summary = "routing tables, of one router or of all",
    .details = "CLASS is the order of preference of RFC 5302, from 1 (the best) to 6.\n",
    .example = "routes --from r1 --prefix 10.0.0.0/8 core.pcap",
    .formats = "text|json|csv",
    .options = NETWORK_OPTIONS | SCOPE_OPTIONS | TAKES(OPT_FROM) | TAKES(OPT_ALL) | TAKES(OPT_PREFIX) |
               TAKES(OPT_VERBOSE),
    .run = run,
};
