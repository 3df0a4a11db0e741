/* isiscope leaks */
#include "render/leaks.h"
#include "cli/selection.h"
#include "cli/terminal.h"

struct listing {
    struct invocation *invocation;
    const struct subject *subject;
    struct scope scope;   /* its level is the one that is leaked into */
    struct prefix prefix; /* no family for all */
    uint32_t router;      /* or NONE */
    struct json json;
    size_t counts[2]; /* by direction */
};

static bool wants_destination(const struct listing *listing, uint32_t index)
{
    const struct destination *destination = destination_at(listing->subject->network, index);
    bool address = listing->prefix.family && prefix_is_host(&listing->prefix);
    return scope_has_topology(&listing->scope, destination->topology) &&
           (!listing->prefix.family || prefix_holds(&listing->prefix, &destination->prefix) ||
            (address && prefix_holds(&destination->prefix, &listing->prefix)));
}

static void list_router(struct listing *listing, struct leak_table *table, uint32_t router)
{
    struct invocation *invocation = listing->invocation;
    size_t kept = 0;
    leak_table_fill(table, router);
    FOR_EACH (const struct leak_row, row, table->rows) {
        if (scope_has_level(&listing->scope, level_into(row->direction)) &&
            wants_destination(listing, row->destination)) {
            listing->counts[row->direction]++;
            table->rows.items[kept++] = *row;
        }
    }
    table->rows.count = kept;
    if (format_is(invocation, "json"))
        leaks_json(&listing->json, table);
    else if (format_is(invocation, "csv"))
        leaks_csv(invocation->out, table);
    else
        leaks_text(invocation->out, table, listing->router == NONE ? listed(invocation) : SIZE_MAX);
}

static void list_routers(struct listing *listing)
{
    const struct network *network = listing->subject->network;
    struct leak_table table = leak_table_new(listing->subject->routing);
    for (uint32_t router = 0; router < network->router_count && !work_stopped(&listing->invocation->work);
         router++) {
        if ((listing->router == NONE || listing->router == router) &&
            scope_has_node(&listing->scope, network, router))
            list_router(listing, &table, router);
    }
    leak_table_free(&table);
}

static void select_kept(const struct listing *listing, struct kept_prefixes *all)
{
    const struct network *network = listing->subject->network;
    size_t kept = 0;
    if (scope_has_level(&listing->scope, 2))
        find_kept_prefixes(network, all);
    FOR_EACH (const struct kept_prefix, item, *all) {
        if (wants_destination(listing, item->destination) &&
            scope_has_node(&listing->scope, network, item->advert->router) &&
            (listing->router == NONE || node_area(network, listing->router) == item->area))
            all->items[kept++] = *item;
    }
    all->count = kept;
}

static void write_listing(struct listing *listing, const struct kept_prefixes *kept)
{
    struct invocation *invocation = listing->invocation;
    const struct subject *subject = listing->subject;
    struct out *out = invocation->out;
    if (format_is(invocation, "json")) {
        listing->json = json_begin_document(out, 2);
        json_begin_array(&listing->json, "leaks");
        list_routers(listing);
        json_end_array(&listing->json);
        json_begin_array(&listing->json, "not_carried_up");
        kept_json(&listing->json, subject->network, kept);
        json_end_array(&listing->json);
        json_notes(&listing->json, "assumptions", &subject->assumptions);
        json_end_document(&listing->json);
    } else if (format_is(invocation, "csv")) {
        leaks_csv_heading(out);
        list_routers(listing);
        kept_csv(out, subject->network, kept);
        print_warnings(&subject->assumptions);
    } else {
        list_routers(listing);
        kept_text(out, subject->network, kept, listed(invocation));
        out_printf(out, "%zu up, %zu down, %zu not carried into L2\n", listing->counts[LEAK_UP],
                   listing->counts[LEAK_DOWN], kept->count);
        text_notes(out, "Assumptions", &subject->assumptions, listed(invocation));
    }
}

static enum status run(struct invocation *invocation)
{
    struct listing listing = {.invocation = invocation};
    const char *prefix = option_text(&invocation->arguments, OPT_PREFIX);
    if (prefix && !prefix_parse(prefix, &listing.prefix))
        return REFUSE(invocation, "--prefix takes a prefix or an address, not '%s'", prefix);
    listing.subject = session_subject(invocation);
    if (!listing.subject || !select_scope(invocation, &listing.subject, 1, &listing.scope) ||
        !select_router(invocation, OPT_ROUTER, listing.subject->network, &listing.router))
        return STATUS_UNUSABLE;
    struct kept_prefixes kept = {0};
    select_kept(&listing, &kept);
    write_listing(&listing, &kept);
    VEC_FREE(kept);
    return STATUS_DONE;
}

const struct command leaks_command = {
    .name = "leaks",
    .summary = "what crosses each level border, and what stays in its area",
    .details = "--level is the level that is leaked into. For an address, --prefix takes every prefix that "
               "holds it.\n"
               "isiscope-policy(5) says how a leak is told from a router's own prefix.\n",
    .example = "leaks --router abr1 core.pcap",
    .formats = "text|json|csv",
    .options = NETWORK_OPTIONS | SCOPE_OPTIONS | TAKES(OPT_ROUTER) | TAKES(OPT_PREFIX) | TAKES(OPT_VERBOSE),
    .run = run,
};
