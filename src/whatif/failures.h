/* The single failures of a network, each as the changes that bring it about. */
#ifndef WHATIF_FAILURES_H
#define WHATIF_FAILURES_H

#include "whatif/model.h"

enum failure_kind {
    FAIL_LINKS, /* on a LAN, each router's attachment */
    FAIL_ROUTERS,
    FAIL_SRLGS,
};

struct failure {
    uint32_t first_change;
    uint32_t change_count;
    uint32_t srlg;
};

struct failures {
    enum failure_kind kind;
    struct scenario scenario; /* the changes of them all */
    VEC(struct failure) all;
};

/* Of what is up after `changed`, which may be NULL, and lies within the scope. The model must be prepared. */
bool failures_list(struct failures *failures, enum failure_kind kind, const struct model *model,
                   const struct changed *changed, const struct scope *scope, struct error *error);
void failures_free(struct failures *failures);

#endif
