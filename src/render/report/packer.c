/* Data blocks. */
#include "render/report/packer.h"

#include <errno.h>
#include <openssl/evp.h>
#include <zlib.h>

/* A multiple of 3, so that only the last line of base64 is padded. */
#define LINE_BYTES 720

struct packer {
    struct out *out;
    z_stream stream;
    unsigned char line[LINE_BYTES];
};

struct packer *packer_begin(struct out *out, const char *id)
{
    struct packer *packer = NEW(struct packer);
    packer->out = out;
    if (deflateInit(&packer->stream, Z_DEFAULT_COMPRESSION) != Z_OK) {
        errno = ENOMEM; /* as in base/memory.h */
        abort();
    }
    packer->stream.next_out = packer->line;
    packer->stream.avail_out = LINE_BYTES;
    out_printf(out, "<script type=\"application/octet-stream\" id=\"%s\">\n", id);
    return packer;
}

static void write_line(struct packer *packer)
{
    unsigned char *text = (unsigned char *)out_reserve(packer->out, LINE_BYTES / 3 * 4 + 1);
    packer->out->size +=
        (size_t)EVP_EncodeBlock(text, packer->line, (int)(LINE_BYTES - packer->stream.avail_out));
    out_char(packer->out, '\n');
    packer->stream.next_out = packer->line;
    packer->stream.avail_out = LINE_BYTES;
}

void packer_take(struct packer *packer, struct out *buffer)
{
    packer->stream.next_in = (unsigned char *)buffer->data;
    packer->stream.avail_in = (unsigned)buffer->size;
    while (packer->stream.avail_in > 0) {
        (void)deflate(&packer->stream, Z_NO_FLUSH); /* with input and room, it cannot fail */
        if (packer->stream.avail_out == 0)
            write_line(packer);
    }
    buffer->size = 0;
}

void packer_end(struct packer *packer)
{
    for (int status = Z_OK; status == Z_OK; write_line(packer))
        status = deflate(&packer->stream, Z_FINISH);
    out_text(packer->out, "</script>\n");
    deflateEnd(&packer->stream);
    free(packer);
}
