/* `isiscope list rules`. */
#ifndef RENDER_RULE_LIST_H
#define RENDER_RULE_LIST_H

#include "base/out.h"

void rule_list_text(struct out *out);
void rule_list_json(struct out *out);

#endif
