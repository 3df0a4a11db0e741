/* Takes its input as a JSON dump or a snapshot. */
#include "fuzz/structured.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_structured(data, size, '{');
    return 0;
}
