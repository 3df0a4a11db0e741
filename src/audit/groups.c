/* Gathers findings by cause. */
#include "audit/groups.h"

/* A cause hides neither a new effect of a known finding, nor one that is worse than itself. */
static const struct finding *head_of(const struct finding *finding)
{
    const struct finding *cause = finding->cause;
    return cause && !cause->in_baseline && cause->severity >= finding->severity ? cause : finding;
}

static int compare_kinds(const struct finding *a, const struct finding *b)
{
    return a->severity != b->severity ? ORDER(b->severity, a->severity) : ORDER(a->rule, b->rule);
}

/* A destination that many routers cannot reach is one fault, and each idle statement is another. */
static int compare_groups(const struct finding *a, const struct finding *b)
{
    int order = compare_kinds(a, b);
    if (order != 0)
        return order;
    if (a->rule == RULE_POLICY_UNREACHABLE ||
        (a->router == NONE && b->router == NONE && a->subject && b->subject))
        return text_compare_natural(a->subject, b->subject);
    return ORDER(a->router, b->router);
}

static int compare_findings(const void *left, const void *right)
{
    const struct finding *a = *(const struct finding *const *)left;
    const struct finding *b = *(const struct finding *const *)right;
    int order = compare_groups(head_of(a), head_of(b));
    if (order == 0)
        order = ORDER(head_of(a) != a, head_of(b) != b);
    return order != 0 ? order : ORDER(a, b);
}

void group_findings(const struct audit *audit, struct finding_groups *groups)
{
    *groups = (struct finding_groups){0};
    struct finding_run sorted = {ARENA_ARRAY(&groups->arena, const struct finding *, audit->findings.count),
                                 0};
    size_t effects = 0;
    FOR_EACH (const struct finding, finding, audit->findings) {
        if (!finding->in_baseline)
            sorted.items[sorted.count++] = finding;
        effects += head_of(finding) != finding;
    }
    SORT(sorted, compare_findings);

    struct finding_run *next_run = ARENA_ARRAY(&groups->arena, struct finding_run, effects);
    struct finding_group *group = NULL;
    FOR_EACH (const struct finding *, at, sorted) {
        if (!group || compare_groups(group->members.items[0], head_of(*at)) != 0) {
            VEC_PUSH(groups->all, (struct finding_group){{at, 1}, {next_run, 0}});
            group = &LAST(groups->all);
        } else if (head_of(*at) == *at) {
            group->members.count++;
        } else if (group->effects.count > 0 && compare_kinds(LAST(group->effects).items[0], *at) == 0) {
            LAST(group->effects).count++;
        } else {
            *next_run++ = (struct finding_run){at, 1};
            group->effects.count++;
        }
    }
}

void finding_groups_free(struct finding_groups *groups)
{
    VEC_FREE(groups->all);
    arena_free(&groups->arena);
}
