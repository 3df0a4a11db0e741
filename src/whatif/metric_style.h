/* Narrow, wide or both: a new entry is written as its router writes those that it has. */
#ifndef WHATIF_METRIC_STYLE_H
#define WHATIF_METRIC_STYLE_H

#include "whatif/draft.h"

struct metric_style {
    bool narrow_links;
    bool wide_links;
    bool narrow_prefixes; /* for IPv4 in topology 0; all others are wide */
    bool wide_prefixes;
    bool prefix_flags; /* it sends the sub-TLV of RFC 7794 */
};

struct metric_style router_style(const struct network *network, uint32_t router, unsigned level);
/* Appends `model` in each style that the router uses for it, with the TLV and the flags that fit. */
void add_in_style(struct reaches *reaches, struct metric_style style, struct reach model);

#endif
