/* What the parts of the snapshot writer share. Each member has a line, but for those within begin_line. */
#ifndef RENDER_SNAPSHOT_WRITER_H
#define RENDER_SNAPSHOT_WRITER_H

#include "lsdb/lsdb.h"
#include "render/json.h"

#define ALL_LINES 99

struct snapshot_writer {
    struct json json;
    const struct lsdb *lsdb;
    unsigned open_lines; /* containers that are open on the current line */
};

static inline void begin_line(struct snapshot_writer *writer, const char *key, bool is_array)
{
    if (is_array)
        json_begin_array(&writer->json, key);
    else
        json_begin_object(&writer->json, key);
    if (writer->open_lines++ == 0)
        writer->json.line_depth = writer->json.depth - 1;
}

static inline void end_line(struct snapshot_writer *writer, bool is_array)
{
    if (is_array)
        json_end_array(&writer->json);
    else
        json_end_object(&writer->json);
    if (--writer->open_lines == 0)
        writer->json.line_depth = ALL_LINES;
}

static inline void put_flag(struct snapshot_writer *writer, const char *key, bool value)
{
    if (value)
        json_bool(&writer->json, key, true);
}

static inline void put_unless_zero(struct snapshot_writer *writer, const char *key, uint64_t value)
{
    if (value != 0)
        json_number(&writer->json, key, value);
}

static inline void put_address(struct snapshot_writer *writer, const char *key, const struct prefix *address)
{
    if (address->family != FAMILY_NONE)
        json_string(&writer->json, key,
                    (prefix_is_host(address) ? address_text(address) : prefix_text(address)).text);
}

/* Runs the statement for each item, inside an array that is left out if the list is empty. */
#define PUT_LIST(writer, key, type, item, list, ...) \
    do {                                             \
        if ((list).count > 0) {                      \
            json_begin_array(&(writer)->json, key);  \
            FOR_EACH (type, item, list)              \
                __VA_ARGS__;                         \
            json_end_array(&(writer)->json);         \
        }                                            \
    } while (0)

void snapshot_put_hellos(struct snapshot_writer *writer);

#endif
