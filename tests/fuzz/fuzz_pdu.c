/* Takes its input as one PDU, through every decoder, both field writers and the encoder. */
#include <stdio.h>
#include <stdlib.h>

#include "support/pdu_checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *broken = pdu_check((struct bytes){data, size});
    if (broken) {
        fprintf(stderr, "%s\n", broken);
        abort();
    }
    return 0;
}
