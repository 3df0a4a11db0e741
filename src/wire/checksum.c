/* The LSP checksum. Every LSP of a capture goes through it, so it is summed in lanes that vectorise. */
#include "wire/checksum.h"

#include "wire/bits.h"
#include "wire/pdu.h"

#define MODULUS 255
#define LANES 16
/* 255 * (1 + ... + 21) still fits a lane of 16 bits. */
#define ROWS 22

struct sums {
    uint64_t c0; /* of the bytes */
    uint64_t c1; /* of the running values of c0; no PDU is long enough to overflow it */
};

static void add_rows(struct sums *sums, const uint8_t *data, size_t rows)
{
    uint16_t column[LANES] = {0};
    uint16_t earlier[LANES] = {0};
    for (size_t row = 0; row < rows; row++, data += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            earlier[lane] = (uint16_t)(earlier[lane] + column[lane]);
            column[lane] = (uint16_t)(column[lane] + data[lane]);
        }
    }
    uint32_t c0 = 0;
    uint32_t c1 = 0;
    for (uint32_t lane = 0; lane < LANES; lane++) {
        c0 += column[lane];
        c1 += LANES * earlier[lane] + (LANES - lane) * column[lane];
    }
    sums->c1 += sums->c0 * rows * LANES + c1;
    sums->c0 += c0;
}

static void add(struct sums *sums, struct bytes bytes)
{
    struct cursor cursor = cursor_over(bytes);
    while (cursor.left >= LANES) {
        size_t rows = MIN(cursor.left / LANES, ROWS);
        add_rows(sums, cursor_bytes(&cursor, rows * LANES).data, rows);
    }
    for (size_t i = 0; i < cursor.left; i++) {
        sums->c0 += cursor.at[i];
        sums->c1 += sums->c0;
    }
}

uint16_t lsp_checksum(struct bytes lsp)
{
    struct sums sums = {0};
    struct cursor cursor = cursor_over(lsp);
    cursor_skip(&cursor, LSP_ID_OFFSET);
    add(&sums, cursor_bytes(&cursor, LSP_CHECKSUM_OFFSET - LSP_ID_OFFSET));
    cursor_skip(&cursor, 2);
    sums.c1 += 2 * sums.c0;
    add(&sums, cursor_rest(&cursor));

    /* ISO 8473 annex C, with each remainder taken from 1 to 255. */
    uint64_t c0 = sums.c0 % MODULUS;
    uint64_t c1 = sums.c1 % MODULUS;
    uint64_t x = ((cursor.left + 1) * c0 + MODULUS - c1) % MODULUS;
    uint64_t y = (2 * MODULUS - c0 - x) % MODULUS;
    return (uint16_t)((x ? x : MODULUS) << 8 | (y ? y : MODULUS));
}

bool pdu_checksum_ok(const struct pdu *pdu)
{
    /* A byte of 0 and one of 255 are the same to the sums, and some routers send the first. */
    uint16_t right = lsp_checksum(pdu->bytes);
    return pdu->checksum != 0 && !pdu->cut && (pdu->checksum >> 8) % MODULUS == (right >> 8) % MODULUS &&
           (pdu->checksum & 0xFF) % MODULUS == (right & 0xFF) % MODULUS;
}
