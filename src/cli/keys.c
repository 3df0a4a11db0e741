/* The file of --key-file. Trying one key more does no harm, so each way to read a line gives a key. */
#include "cli/keys.h"

#include <errno.h>
#include <stdio.h>

#include "base/encoding.h"

#define KEY_FILE_MAX 65536

static bool is_blank(uint8_t c)
{
    return c == ' ' || c == '\t';
}

static void add_line(key_list *keys, struct bytes line)
{
    if (line.size == 0)
        return;
    VEC_PUSH(*keys, line);
    while (line.size > 0 && is_blank(line.data[line.size - 1]))
        line.size--;
    while (line.size > 0 && is_blank(line.data[0]))
        line = (struct bytes){line.data + 1, line.size - 1};
    if (line.size > 0 && line.size != LAST(*keys).size)
        VEC_PUSH(*keys, line);
}

static void add_lines(key_list *keys, struct bytes text)
{
    size_t start = 0;
    for (size_t end = 0; end <= text.size; end++) {
        if (end == text.size || text.data[end] == '\n' || text.data[end] == '\r') {
            add_line(keys, (struct bytes){text.data + start, end - start});
            start = end + 1;
        }
    }
}

bool keys_read(const char *path, struct arena *arena, key_list *keys, struct error *error)
{
    const char *name = text_printable(arena, text_bytes(path));
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, "%s: %s", name, strerror(errno));
    uint8_t *data = ARENA_ARRAY(arena, uint8_t, KEY_FILE_MAX + 1);
    struct bytes raw = {data, fread(data, 1, KEY_FILE_MAX + 1, file)};
    int failure = ferror(file) ? errno : 0;
    fclose(file);
    if (failure)
        return FAIL(error, "%s: %s", name, strerror(failure));
    if (raw.size > KEY_FILE_MAX)
        return FAIL(error, "%s: larger than the limit of 64 KiB for a key file", name);

    struct bytes text = text_to_utf8(arena, raw);
    add_lines(keys, text);
    if (keys->count == 0)
        return FAIL(error, "%s: no key in this file; write one on each line", name);
    if (text.size != raw.size)
        add_lines(keys, raw);
    return true;
}
