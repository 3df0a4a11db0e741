/*
 * The description of a PDU, as a stream of named fields. Decoders say what a value is; a field writer in
 * render/ chooses how it looks, so that text and JSON cannot drift apart.
 */
#ifndef WIRE_FIELD_H
#define WIRE_FIELD_H

#include "base/prefix.h"

enum field_kind {
    /* In `number`. */
    FIELD_NUMBER,
    FIELD_BITS,    /* a number that reads best as `size` bytes of hex */
    FIELD_FLAG,    /* `meaning`, if any, is for people to read in place of the key */
    FIELD_VERDICT, /* a flag that is bad news when clear; `meaning` says it in words */
    FIELD_SIZE,    /* in bytes */
    FIELD_SECONDS,
    FIELD_MILLISECONDS,
    FIELD_MICROSECONDS,
    FIELD_LOSS,      /* in units of 0.000003 % */
    FIELD_BANDWIDTH, /* the bits of an IEEE single, in bytes a second */
    FIELD_TIME,      /* nanoseconds since 1970 */
    FIELD_SYSTEM_ID,
    FIELD_NODE_ID,
    FIELD_LSP_ID,
    FIELD_MAC,
    /* In `prefix`. */
    FIELD_ADDRESS,
    FIELD_PREFIX,
    /* In `bytes`. */
    FIELD_TEXT, /* untrusted */
    FIELD_BYTES,
    FIELD_AREA, /* an area address, or another NSAP prefix; `number` leaves out a last half byte */
    /* No value: the source could not tell. */
    FIELD_UNKNOWN,
};

/* How a person reads a field. JSON takes no notice. */
enum field_look {
    LOOK_LABELLED,
    LOOK_BARE,   /* the value, or its meaning, speaks for itself */
    LOOK_HIDDEN, /* it goes without saying */
};

struct field {
    const char *key; /* snake_case; NULL in a list of values */
    enum field_kind kind;
    enum field_look look;
    uint8_t size;
    uint64_t number;
    const char *meaning; /* what the number stands for, or NULL */
    const struct prefix *prefix;
    struct bytes bytes;
};

enum field_group {
    GROUP_VALUES,  /* a list of fields without keys */
    GROUP_ENTRIES, /* a list of entries or TLVs */
    GROUP_ENTRY,
    GROUP_TLV,
};

struct tlv_heading {
    const char *name; /* NULL if the registry has none */
    uint8_t type;
    int length;  /* -1 if it was not sent */
    bool single; /* the name says what the first field is */
};

struct field_writer {
    void (*field)(struct field_writer *writer, const struct field *field);
    /* For all but GROUP_TLV. An entry has no key. */
    void (*open)(struct field_writer *writer, enum field_group group, const char *key);
    void (*open_tlv)(struct field_writer *writer, const struct tlv_heading *heading);
    void (*close)(struct field_writer *writer, enum field_group group);
    /* What is wrong with the open TLV or PDU. At most one for each. */
    void (*fault)(struct field_writer *writer, size_t offset, const char *cause);
    bool terse; /* it is not given clear flags, nor hidden fields */
};

static inline void write_field(struct field_writer *writer, const struct field *field)
{
    if (!writer->terse || !(field->look == LOOK_HIDDEN || (field->kind == FIELD_FLAG && !field->number)))
        writer->field(writer, field);
}

#endif
