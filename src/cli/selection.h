/* The options that pick a part of a network. Each function fails with the invocation's error set. */
#ifndef CLI_SELECTION_H
#define CLI_SELECTION_H

#include "cli/session.h"
#include "render/common.h"

/* --level, --area and --topology. One that none of the subjects has is an error. */
bool select_scope(struct invocation *invocation, const struct subject *const *subjects, size_t count,
                  struct scope *scope);
/* NONE if the option is not given. */
bool select_router(struct invocation *invocation, enum option option, const struct network *network,
                   uint32_t *router);

/* What `explain` and `path` ask: --from and --to, both needed. */
struct question {
    const struct subject *subject;
    uint32_t from;
    struct target target;
};

bool select_question(struct invocation *invocation, struct question *question);

/* What --fail-on takes for `whatif` and `sweep`. Each takes in those before it. */
enum threshold {
    FAIL_NEVER,
    FAIL_ON_LOOP,
    FAIL_ON_LOSS,
    FAIL_ON_CHANGE,
};

bool select_threshold(struct invocation *invocation, enum threshold *threshold);

static inline bool crosses_threshold(enum threshold threshold, bool loop, bool loss, bool change)
{
    return (threshold >= FAIL_ON_LOOP && loop) || (threshold >= FAIL_ON_LOSS && loss) ||
           (threshold >= FAIL_ON_CHANGE && change);
}

/* How many items of a list text shows. */
static inline size_t listed(const struct invocation *invocation)
{
    return has_option(invocation, OPT_VERBOSE) ? SIZE_MAX : LISTED;
}

#endif
