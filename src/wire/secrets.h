/*
 * One damaged type or length byte moves a cleartext password out of its TLV, and into bytes that would be
 * shown as they are. These recognise it there. They are guesses that err towards hiding.
 */
#ifndef WIRE_SECRETS_H
#define WIRE_SECRETS_H

#include "base/cursor.h"

bool is_ascii_text(struct bytes bytes);
/* Whether `part`, which lies within `tlvs`, has any of a password, however the TLVs are framed. */
bool password_overlaps(struct bytes tlvs, struct bytes part);
/* Whether a value reads as that of a password TLV, or has such a TLV inside it. */
bool may_hold_password(struct bytes value);

#endif
