/* Takes its input as a link type and then frames, each behind its length, and takes their headers off. */
#include "input/capture/fragments.h"
#include "wire/pdu.h"

/* In a block of its own, so that the sanitizer sees a read past the end. */
static void unwrap_copy(struct bytes bytes, enum layer layer, struct fragments *fragments)
{
    uint8_t *copy = NEW_ARRAY(uint8_t, bytes.size);
    if (bytes.size > 0)
        memcpy(copy, bytes.data, bytes.size);
    struct unwrapping frame = {.cursor = cursor_over((struct bytes){copy, bytes.size}),
                               .fragments = fragments};
    struct pdu pdu;
    if (unwrap(&frame, layer) == LAYER_ISIS && !pdu_parse(cursor_rest(&frame.cursor), &pdu) && !pdu.fault)
        abort();
    free(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct cursor input = cursor_over((struct bytes){data, size});
    struct fragments fragments = {0};
    enum layer layer = link_layer(cursor_u16(&input));
    while (input.left > 0) {
        size_t length = cursor_u16(&input);
        unwrap_copy(cursor_bytes(&input, MIN(length, input.left)), layer, &fragments);
    }
    fragments_finish(&fragments);
    return 0;
}
