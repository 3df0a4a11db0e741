/* Recognising a cleartext password outside its TLV. */
#include "wire/secrets.h"

#include "wire/codepoints.h"
#include "wire/tlv.h"

/* Shorter runs are common in addresses: 10.2.1.65 reads as a TLV 10 with the password "A". */
#define SHORTEST_RECOGNISED 4

bool is_ascii_text(struct bytes bytes)
{
    for (struct cursor text = cursor_over(bytes); text.left > 0;) {
        uint8_t c = cursor_u8(&text);
        if (c < ' ' || c > '~')
            return false;
    }
    return true;
}

static bool is_password(struct cursor value)
{
    return cursor_u8(&value) == AUTH_CLEARTEXT && value.left >= SHORTEST_RECOGNISED &&
           is_ascii_text(cursor_rest(&value));
}

bool may_hold_password(struct bytes value)
{
    for (struct cursor rest = cursor_over(value); rest.left > 0; cursor_skip(&rest, 1)) {
        struct cursor from_here = rest;
        struct tlv tlv;
        if (tlv_next(&from_here, &tlv) &&
            (tlv.type == TLV_AUTHENTICATION || tlv.type == TLV_OLD_AUTHENTICATION) && is_password(tlv.value))
            return true;
    }
    return is_password(cursor_over(value));
}

bool may_continue_password(struct bytes tlv)
{
    return tlv.size >= 2 && is_ascii_text((struct bytes){tlv.data, 2});
}
