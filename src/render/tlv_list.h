/* What is decoded, and how deeply, from the TLV tables. */
#ifndef RENDER_TLV_LIST_H
#define RENDER_TLV_LIST_H

#include "base/out.h"

void tlv_list_text(struct out *out);
void tlv_list_json(struct out *out);

#endif
