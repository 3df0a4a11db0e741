/* What a scenario does, as text and JSON. */
#ifndef RENDER_WHATIF_H
#define RENDER_WHATIF_H

#include "render/impact.h"
#include "whatif/link_name.h"
#include "whatif/whatif.h"

/* Appends the few sentences that go into a change ticket. The first is the verdict in a word or two. */
void whatif_verdict(const struct whatif *whatif, struct notes *lines);
/* Such as "r1 > r2" or "r1 > LAN r3.02". */
const char *crossing_label(const struct whatif *whatif, const struct link_traffic *link, size_t direction,
                           struct arena *arena);
/* Appends a line for each pair of neighbours, with at most `named` destinations. */
void microloop_lines(const struct whatif *whatif, size_t named, struct notes *lines);
/* Why routes still cross, as a phrase. */
const char *residue_text(enum residue residue);

/* `assumptions` are those of the input and the changes; each moved leak is added to them. */
void whatif_write_text(struct out *out, const struct whatif *whatif, const struct notes *assumptions,
                       const struct work *work, size_t most);
void whatif_write_json(struct out *out, const struct whatif *whatif, const struct notes *assumptions,
                       const struct work *work);

#endif
