/* Streams bytes into the page as a data block: deflated, then in base64, which no content can break out of.
 */
#ifndef RENDER_REPORT_PACKER_H
#define RENDER_REPORT_PACKER_H

#include "base/out.h"

struct packer;

struct packer *packer_begin(struct out *out, const char *id);
/* Takes what the buffer holds, and leaves it empty. */
void packer_take(struct packer *packer, struct out *buffer);
/* Ends the block and frees the packer. */
void packer_end(struct packer *packer);

#endif
