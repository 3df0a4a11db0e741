/* The LSPs of one or more databases, under a heading for each level and area. */
#ifndef RENDER_DATABASE_H
#define RENDER_DATABASE_H

#include "render/records.h"
#include "topo/network.h"

struct listed_lsp {
    const struct lsp *lsp;
    uint32_t area; /* AREA_LEVEL_2, AREA_NONE, or an index into the network's areas */
    uint32_t router;
};

/* `lsps` are in the order to show, those of an area together. With `named`, headings give the instance. */
void database_write(struct records *records, const struct network *network, const struct listed_lsp *lsps,
                    size_t count, bool named);

#endif
