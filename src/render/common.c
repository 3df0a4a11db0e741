/* Pieces that the output of several commands shares. */
#include "render/common.h"

void json_identity(struct json *json, const struct network *network, uint32_t router)
{
    const struct identity *identity = node_identity(network, router);
    struct short_text id = system_id_text(node_system(identity->id));
    json_string(json, "name", identity->name);
    json_string(json, "system_id", identity->invented ? NULL : id.text);
}

void json_routers(struct json *json, const char *key, const struct network *network, const uint32_t *routers,
                  size_t count)
{
    json_begin_array(json, key);
    for (size_t i = 0; i < count; i++)
        json_string(json, NULL, node_name(network, routers[i]));
    json_end_array(json);
}

void json_optional(struct json *json, const char *key, uint32_t value)
{
    if (value == NONE)
        json_null(json, key);
    else
        json_number(json, key, value);
}

void json_provenance(struct json *json, const struct provenance *source)
{
    json_string(json, "file", source->file);
    if (source->frame)
        json_number(json, "frame", source->frame);
    else
        json_null(json, "frame");
    json_optional(json, "line", source->line ? source->line : NONE);
}

void text_heading(struct out *out, const char *format, ...)
{
    struct arena arena = {0};
    va_list arguments;
    va_start(arguments, format);
    out_char(out, '\n');
    out_styled(out, STYLE_BOLD, arena_vprintf(&arena, format, arguments));
    out_char(out, '\n');
    va_end(arguments);
    arena_free(&arena);
}

void text_more(struct out *out, size_t total, size_t shown)
{
    if (total > shown)
        out_printf(out, "  ... and %zu more (--verbose lists them)\n", total - shown);
}

void text_notes(struct out *out, const char *heading, const struct notes *notes, size_t most)
{
    if (notes->count == 0)
        return;
    text_heading(out, "%s", heading);
    for (size_t i = 0; i < MIN(notes->count, most); i++) {
        out_text(out, "  - ");
        out_printable(out, text_bytes(notes->items[i]));
        out_char(out, '\n');
    }
    text_more(out, notes->count, most);
}
