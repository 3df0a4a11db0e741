/* `isiscope leaks`. Rows come a router at a time, so that no more than one router's are ever held. */
#ifndef RENDER_LEAKS_H
#define RENDER_LEAKS_H

#include "audit/leak_table.h"
#include "render/common.h"

/* Shows at most `most` rows of each direction. */
void leaks_text(struct out *out, const struct leak_table *table, size_t most);
void kept_text(struct out *out, const struct network *network, const struct kept_prefixes *kept, size_t most);

/* As items of an array. */
void leaks_json(struct json *json, const struct leak_table *table);
void kept_json(struct json *json, const struct network *network, const struct kept_prefixes *kept);

/* One table, in which a prefix that is not carried up has the direction "none". */
void leaks_csv_heading(struct out *out);
void leaks_csv(struct out *out, const struct leak_table *table);
void kept_csv(struct out *out, const struct network *network, const struct kept_prefixes *kept);

#endif
