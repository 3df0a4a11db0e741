/* Takes its input as one PDU, through every decoder. */
#include "wire/pdu.h"

static void count_mention(void *count, const struct lsp_mention *mention)
{
    *(uint64_t *)count += mention->sequence;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct pdu pdu;
    if (!pdu_parse((struct bytes){data, size}, &pdu))
        return 0;
    struct arena arena = {0};
    struct lsp_builder builder = {0};
    struct hello hello;
    uint64_t count = 0;
    (void)pdu_instance(&pdu);
    if (pdu_is_lsp(&pdu)) {
        (void)pdu_checksum_ok(&pdu);
        lsp_decode(&pdu, &builder, &arena);
    } else if (pdu_is_hello(&pdu)) {
        hello_decode(&pdu, &arena, &hello);
    } else {
        snp_decode(&pdu, count_mention, &count);
    }
    lsp_builder_free(&builder);
    arena_free(&arena);
    return 0;
}
