/* Recognises one file from its content, and hands it to its reader. */
#include "input/file.h"

#include "input/capture/capture.h"
#include "input/dump/dump.h"

/* Of a dump or a snapshot, which is held whole, after decompression. */
#define DUMP_MAX_MIB 512
#define DUMP_MAX ((size_t)DUMP_MAX_MIB << 20)
#define SAMPLE_SIZE ((size_t)1 << 16)
#define UNKNOWN_KIND "not a capture, a dump or a snapshot"
#define CONVERT "; convert it with `editcap -F pcapng`"

static const struct {
    size_t offset;
    const char *magic;
    const char *advice;
} foreign_kinds[] = {
    {0, "\x28\xb5\x2f\xfd", "compressed with zstd; pipe it in: `zstd -dc FILE | isiscope -`"},
    {0, "\3757zXZ", "compressed with xz; pipe it in: `xz -dc FILE | isiscope -`"},
    {4, "1AY&SY", "compressed with bzip2; pipe it in: `bzip2 -dc FILE | isiscope -`"},
    {0, "\x04\x22\x4d\x18", "compressed with lz4; pipe it in: `lz4 -dc FILE | isiscope -`"},
    {0, "\x1f\x8b\x08", "compressed with gzip twice; run gunzip on it once"},
    {0, "PK\x03\x04", "a zip archive; unpack it and name the files or their directory"},
    {0, "7z\xbc\xaf\x27\x1c", "a 7-Zip archive; unpack it and name the files or their directory"},
    {257, "ustar", "a tar archive; unpack it and name the files or their directory"},
    {0, "GMBU", "a Network Monitor capture" CONVERT},
    {0, "TRSNIFF data", "a Sniffer capture" CONVERT},
    {0, "\x7fver", "an OmniPeek capture" CONVERT},
};

/* Why the start of the file shows that the rest need not be read, or NULL. */
static const char *foreign_kind(struct bytes sample)
{
    if (sample.size == 0)
        return "the input is empty";
    for (size_t i = 0; i < LENGTH(foreign_kinds); i++) {
        struct cursor cursor = cursor_over(sample);
        cursor_skip(&cursor, foreign_kinds[i].offset);
        struct bytes found = cursor_bytes(&cursor, strlen(foreign_kinds[i].magic));
        if (!cursor.overrun && memcmp(found.data, foreign_kinds[i].magic, found.size) == 0)
            return foreign_kinds[i].advice;
    }
    for (size_t i = 0; i < sample.size; i++) {
        if (sample.data[i] != 0)
            return NULL;
    }
    return UNKNOWN_KIND;
}

static enum file_outcome foreign(struct error *error, const char *why)
{
    error_set(error, "%s", why);
    return FILE_FOREIGN;
}

static enum file_outcome read_dump(struct source *source, uint64_t size, struct input_file *file,
                                   struct reading *reading, struct error *error)
{
    const char *kind = foreign_kind(source_peek(source, SAMPLE_SIZE));
    if (kind)
        return foreign(error, source->cut_short ? "the gzip data is cut short" : kind);
    if (size > DUMP_MAX || source_peek(source, DUMP_MAX + 1).size > DUMP_MAX) {
        error_set(error, "not a capture, and larger than the limit of %d MiB for a dump or a snapshot",
                  DUMP_MAX_MIB);
        return FILE_FOREIGN;
    }
    if (source->failed)
        return FILE_FAILED;
    if (!dump_read(source_peek(source, DUMP_MAX), source->options->format, file, reading, error))
        return file->format ? FILE_FAILED : FILE_FOREIGN;
    if (source->cut_short) {
        file->cut_short = true;
        notes_add(&reading->warnings, "%s: the gzip data is cut short; copy the file again", file->name);
    }
    return FILE_READ;
}

enum file_outcome file_read(struct source *source, uint64_t size, struct input_file *file,
                            struct reading *reading, struct error *error)
{
    const char *wanted = source->options->format;
    enum file_outcome outcome;
    /* A capture's magic number leaves no doubt, so --input-format can name the dumps given beside it. */
    file->format = capture_format(source_peek(source, CAPTURE_MAGIC_SIZE));
    if (file->format)
        outcome = capture_read(source, file, reading, error) ? FILE_READ : FILE_FAILED;
    else if (wanted && (text_same(wanted, "pcap") || text_same(wanted, "pcapng")))
        outcome = foreign(error, "not a pcap or pcapng capture");
    else
        outcome = read_dump(source, size, file, reading, error);
    if (!source->failed)
        return outcome;
    *error = source->error;
    return FILE_FAILED;
}
