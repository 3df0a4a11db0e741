/* All that `whatif` finds out about a scenario. */
#ifndef WHATIF_WHATIF_H
#define WHATIF_WHATIF_H

#include "route/path.h"
#include "whatif/impact.h"
#include "whatif/traffic.h"

struct whatif {
    const struct model *model;
    const struct changed *changed;
    const struct scenario *scenario;
    struct impact impact;
    struct traffic traffic;
    bool has_paths;
    struct path paths[2]; /* before and after */
    bool partial;         /* the input lacks LSPs, so there may be more to it */
};

/* With a router in `focus` and a `target` (else NULL), it traces the path before and after too. */
void whatif_build(struct whatif *whatif, const struct model *model, const struct changed *changed,
                  const struct scenario *scenario, const struct focus *focus, const struct target *target,
                  const struct work *work);
void whatif_free(struct whatif *whatif);

/* A lasting one that was not there before, or leaks that never settle. */
bool whatif_has_loop(const struct whatif *whatif);
/* Whether all that is lost went with its router, or was withdrawn. */
bool whatif_loses_only_withdrawn(const struct whatif *whatif);

#endif
