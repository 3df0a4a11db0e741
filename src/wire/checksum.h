/* The Fletcher checksum of ISO 8473, as LSPs use it (ISO 10589 7.3.11). */
#ifndef WIRE_CHECKSUM_H
#define WIRE_CHECKSUM_H

#include "base/cursor.h"

/* The checksum that belongs in a whole LSP, whatever its checksum field holds now. Never zero. */
uint16_t lsp_checksum(struct bytes lsp);

#endif
