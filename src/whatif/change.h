/* The language of changes. isiscope-changes(7) describes it. */
#ifndef WHATIF_CHANGE_H
#define WHATIF_CHANGE_H

#include "policy/policy.h"

enum change_kind {
    CHANGE_METRIC,
    CHANGE_REVERSE_METRIC,
    CHANGE_IGNORE_REVERSE_METRIC,
    CHANGE_DRAIN,
    CHANGE_LINK_DOWN,
    CHANGE_ROUTER_DOWN,
    CHANGE_OVERLOAD,
    CHANGE_ADD_LINK,
    CHANGE_ANNOUNCE,
    CHANGE_WITHDRAW,
    CHANGE_LEAK,
    CHANGE_NO_LEAK,
    CHANGE_LEGACY,
    CHANGE_KIND_COUNT,
};

/* The words that may follow a change's operands. */
enum change_word {
    WORD_BOTH = 1 << 0,
    WORD_WHOLE_LAN = 1 << 1,
    WORD_UNREACHABLE = 1 << 2,
    WORD_TE = 1 << 3,
    WORD_OFF = 1 << 4,
    WORD_EXTERNAL = 1 << 5,
    WORD_EXTERNAL_METRIC = 1 << 6,
    WORD_LONGER = 1 << 7,
    WORD_ALL = 1 << 8,
    WORD_LINK = 1 << 9,
    WORD_LEVEL = 1 << 10,
    WORD_TOPOLOGY = 1 << 11,
};

struct change_syntax {
    const char *keyword;
    const char *operands; /* a letter each: Router, Neighbour, Value, Prefix, Leak */
    unsigned words;
    const char *usage;
    const char *summary;
};

extern const struct change_syntax change_syntax[CHANGE_KIND_COUNT];

/* Names are looked up when it is applied. */
struct change {
    enum change_kind kind;
    const char *text;
    const char *place; /* "FILE:LINE", or NULL */
    const char *router;
    const char *neighbor;
    uint32_t value;
    uint32_t te_offset;
    unsigned words;
    enum direction direction;
    struct prefix_range range;
    struct scope scope;
    struct prefix link_address; /* after `link`; or, counting from 1, */
    uint32_t link_number;
};

/* Changes in the order that they apply. All zero is empty. */
struct scenario {
    struct arena arena;
    VEC(struct change) changes;
};

/* These append. On failure the error has the change, or its FILE:LINE, and nothing is appended. */
bool scenario_add(struct scenario *scenario, const char *text, struct error *error);
bool scenario_read(struct scenario *scenario, const char *path, struct error *error);
void scenario_free(struct scenario *scenario);

/* Puts the change's place and text in front of the error. */
void change_locate(const struct change *change, struct error *error);
/* CHANGE_KIND_COUNT if the word starts no change. */
enum change_kind change_kind_of(const char *keyword);

#endif
