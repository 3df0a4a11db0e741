/* The options that pick a part of a network. */
#include "cli/selection.h"

static bool parse_scope(struct invocation *invocation, struct scope *scope)
{
    uint64_t level = 0;
    const char *area = option_text(&invocation->arguments, OPT_AREA);
    const char *topology = option_text(&invocation->arguments, OPT_TOPOLOGY);
    if (!option_number(&invocation->arguments, OPT_LEVEL, 1, 2, &level, &invocation->error))
        return false;
    *scope = (struct scope){.level = (uint8_t)level, .has_topology = topology != NULL};
    if (area && !area_address_parse(area, &scope->area))
        return FAIL(&invocation->error, "--area takes an area address such as 49.0001, not '%s'", area);
    return !topology || topology_parse(topology, &scope->topology, &invocation->error);
}

static bool has_area(const struct network *network, const struct scope *scope)
{
    for (uint32_t router = 0; router < network->router_count; router++) {
        if (scope_has_node(scope, network, router))
            return true;
    }
    return false;
}

bool select_scope(struct invocation *invocation, const struct subject *const *subjects, size_t count,
                  struct scope *scope)
{
    if (!parse_scope(invocation, scope))
        return false;
    bool area = scope->area.length == 0;
    bool topology = !scope->has_topology;
    for (size_t i = 0; i < count; i++) {
        area = area || has_area(subjects[i]->network, scope);
        topology = topology || catalog_topology(subjects[i]->network->catalog, scope->topology) != NONE;
    }
    if (!area)
        return FAIL(&invocation->error, "the input has no area %s; 'isiscope summary' lists them",
                    area_address_text(&scope->area).text);
    return topology || FAIL(&invocation->error, "the input has no topology %u; 'isiscope summary' lists them",
                            scope->topology);
}

bool select_router(struct invocation *invocation, enum option option, const struct network *network,
                   uint32_t *router)
{
    const char *name = option_text(&invocation->arguments, option);
    *router = NONE;
    return !name || find_router(network, name, router, &invocation->error) == LOOKUP_FOUND;
}

bool select_question(struct invocation *invocation, struct question *question)
{
    const char *to = option_text(&invocation->arguments, OPT_TO);
    if (!to || !has_option(invocation, OPT_FROM))
        return FAIL(&invocation->error, "%s needs --from ROUTER and --to DEST", invocation->command->name);
    struct scope scope;
    question->subject = session_subject(invocation);
    return question->subject && select_scope(invocation, &question->subject, 1, &scope) &&
           select_router(invocation, OPT_FROM, question->subject->network, &question->from) &&
           find_target(question->subject->network, to, question->from, &scope, &question->target,
                       &invocation->error);
}

bool select_threshold(struct invocation *invocation, enum threshold *threshold)
{
    unsigned choice = FAIL_NEVER;
    bool ok = option_choice(&invocation->arguments, OPT_FAIL_ON, "never|loop|loss|change", &choice,
                            &invocation->error);
    *threshold = (enum threshold)choice;
    return ok;
}
