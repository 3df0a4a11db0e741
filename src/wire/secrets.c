/* Recognising a cleartext password outside its TLV. */
#include "wire/secrets.h"

#include "base/memory.h"
#include "wire/codepoints.h"
#include "wire/tlv.h"

/* Shorter runs are common in addresses: 10.2.1.65 reads as a TLV 10 with the password "A". */
#define SHORTEST_RECOGNISED 4
#define PASSWORD_OFFSET 3 /* after the type, the length and the authentication type */

static bool is_text(uint8_t c)
{
    return c >= ' ' && c <= '~';
}

static size_t text_run(struct cursor text)
{
    size_t run = 0;
    while (text.left > 0 && run < TLV_MAX_LENGTH && is_text(cursor_u8(&text)))
        run++;
    return run;
}

bool is_ascii_text(struct bytes bytes)
{
    return text_run(cursor_over(bytes)) == bytes.size;
}

/* The size of the text, if this reads as a password TLV with at most one of its type and length damaged. */
static size_t password_size(struct cursor tlv)
{
    uint8_t type = cursor_u8(&tlv);
    size_t length = cursor_u8(&tlv);
    size_t run = cursor_u8(&tlv) == AUTH_CLEARTEXT ? text_run(tlv) : 0;
    bool type_fits = type == TLV_AUTHENTICATION || type == TLV_OLD_AUTHENTICATION;
    bool length_fits = length > SHORTEST_RECOGNISED && run >= length - 1;
    return run >= SHORTEST_RECOGNISED && (type_fits || length_fits) ? run : 0;
}

bool password_overlaps(struct bytes tlvs, struct bytes part)
{
    if (part.size == 0)
        return false;
    size_t start = (size_t)(part.data - tlvs.data);
    size_t from = start;
    while (from > 0 && start - from < TLV_MAX_LENGTH && is_text(tlvs.data[from - 1]))
        from--;
    struct cursor rest = cursor_over(tlvs);
    cursor_skip(&rest, from - MIN(from, PASSWORD_OFFSET));
    for (; rest.offset + PASSWORD_OFFSET < start + part.size; cursor_skip(&rest, 1)) {
        size_t size = password_size(rest);
        if (size > 0 && rest.offset + PASSWORD_OFFSET + size > start)
            return true;
    }
    return false;
}

bool may_hold_password(struct bytes value)
{
    struct cursor text = cursor_over(value);
    return password_overlaps(value, value) ||
           (cursor_u8(&text) == AUTH_CLEARTEXT && text.left >= SHORTEST_RECOGNISED &&
            text_run(text) == text.left);
}
