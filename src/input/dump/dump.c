/* Cleans a dump and hands it to its readers: one log can hold JSON or XML, and text. */
#include "input/dump/dump.h"

#include "input/dump/structured/structured.h"
#include "input/dump/text/text.h"

/* The name as the text readers spell it, or NULL. */
static const char *text_format_named(const char *format)
{
    for (size_t i = 0; text_format_name(i); i++) {
        if (text_same(format, text_format_name(i)))
            return text_format_name(i);
    }
    return NULL;
}

/* Every text format has one of these above its hostname table or its LSPs, and looking is quicker than
 * reading. */
static bool may_hold_text(const char *text)
{
    return strstr(text, "System I") || strstr(text, "IS-IS ") || strstr(text, "ISIS");
}

static bool read_any(const struct clean_text *text, struct input_file *file, struct reading *reading,
                     struct error *error)
{
    struct bytes bytes = text_bytes(text->text);
    if (structured_read(bytes, NULL, file, reading, error)) {
        if (may_hold_text(text->text))
            text_read(text, NULL, file, reading);
        return true;
    }
    bool refused = file->format;
    if (text_read(text, NULL, file, reading) && (!refused || file->lsps > 0)) {
        if (refused)
            notes_add(&reading->warnings, "%s", error->message);
        return true;
    }
    if (!refused && !structured_recognise(bytes))
        error_set(error, "%s: not a capture, a snapshot or a router's IS-IS database", file->name);
    return false;
}

static bool read_as(const struct clean_text *text, const char *format, struct input_file *file,
                    struct reading *reading, struct error *error)
{
    if (!structured_has_format(format)) {
        return text_read(text, text_format_named(format), file, reading) ||
               FAIL(error, "%s: there is no IS-IS database in it, as %s", file->name, format);
    }
    /* The hostname table that goes with it is text, in the same file or in another. */
    if (!structured_recognise(text_bytes(text->text)) && text_read(text, TEXT_NAMES_ONLY, file, reading))
        return true;
    if (!structured_read(text_bytes(text->text), format, file, reading, error))
        return false;
    if (may_hold_text(text->text))
        text_read(text, TEXT_NAMES_ONLY, file, reading);
    return true;
}

bool dump_read(struct bytes content, const char *format, struct input_file *file, struct reading *reading,
               struct error *error)
{
    if (format && !text_format_named(format) && !structured_has_format(format))
        return FAIL(
            error,
            "unknown input format '%s'; the formats are pcap, cisco-ios, cisco-iosxr, cisco-nxos, junos, "
            "junos-json, junos-xml, nokia-sros, nokia-sros-json, huawei-vrp, arista-eos, frr, frr-json, "
            "ietf-yang and snapshot",
            format);
    struct clean_text text = dump_clean(content);
    bool read = format ? read_as(&text, format, file, reading, error) : read_any(&text, file, reading, error);
    free(text.text);
    return read;
}
